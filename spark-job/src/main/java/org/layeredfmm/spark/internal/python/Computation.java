package org.layeredfmm.spark.internal.python;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.layeredfmm.model.Progress;

/**
 * Work on a thread of its own, which Python polls. A Python thread that is inside a Java call sees
 * no Ctrl-C, and Java threads that call back into Python can crash it as it exits.
 */
public final class Computation<T> {
  private final FutureTask<T> task;
  private volatile String stage = "starting";
  private volatile double fraction;
  private volatile boolean cancelled;

  private Computation(Function<Progress, T> work) {
    task = new FutureTask<>(() -> work.apply(this::update));
  }

  static <T> Computation<T> start(Function<Progress, T> work) {
    Computation<T> computation = new Computation<>(work);
    Thread thread = new Thread(computation.task, "layered-fmm");
    thread.setDaemon(true);
    thread.start();
    return computation;
  }

  /** Waits for the end, good or bad, and returns whether it came. */
  public boolean endsWithin(long milliseconds) throws InterruptedException {
    try {
      task.get(milliseconds, TimeUnit.MILLISECONDS);
      return true;
    } catch (ExecutionException | TimeoutException e) {
      return task.isDone();
    }
  }

  /** Returns the result, or throws what the work threw. */
  public T result() throws Throwable {
    try {
      return task.get();
    } catch (ExecutionException failure) {
      throw failure.getCause() == null ? failure : failure.getCause();
    }
  }

  /** Asks the work to stop, if it still runs. */
  public void cancel() {
    cancelled = true;
    task.cancel(true);
  }

  /** Returns the name of the work in hand. */
  public String stage() {
    return stage;
  }

  /** Returns the share that is done. */
  public double fraction() {
    return fraction;
  }

  private void update(String newStage, double newFraction) {
    if (cancelled) {
      throw new CancellationException("the computation was cancelled");
    }
    stage = newStage;
    fraction = newFraction;
  }
}
