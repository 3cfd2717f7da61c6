package org.layeredfmm.spark.internal.stage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.transport.Transport;

/**
 * Runs named stages side by side. One thread starts them and hears their results; closing cancels
 * those that still run.
 */
final class Stages implements AutoCloseable {
  /** The local property from which Spark takes a stage's name. */
  private static final String CALL_SITE = "callSite.short";

  /** The local property that Spark's UI shows above that name. */
  static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext context;
  private final ExecutorService waiters = Executors.newCachedThreadPool();
  private final BlockingQueue<Future<Runnable>> finished = new LinkedBlockingQueue<>();
  private final CompletionService<Runnable> jobs =
      new ExecutorCompletionService<>(waiters, finished);
  private final Map<Integer, Future<?>> running = new HashMap<>();
  private int submitted;

  Stages(JavaSparkContext context) {
    this.context = context;
  }

  /** Gives a name to the stages that {@code work} runs, and to the shuffles that it defines. */
  static <T> T named(JavaSparkContext context, String name, Supplier<T> work) {
    return with(context, CALL_SITE, name, work);
  }

  private static <T> T with(
      JavaSparkContext context, String property, String value, Supplier<T> work) {
    String before = context.getLocalProperty(property);
    context.setLocalProperty(property, value);
    try {
      return work.get();
    } catch (Exception e) { // Spark throws checked exceptions without declaring them
      rethrowRefusal(e);
      throw e;
    } finally {
      context.setLocalProperty(property, before);
    }
  }

  /**
   * Starts a stage on a layer's partitions. {@link #awaitAtMost} gives its results to {@code then},
   * and before that tells {@code taskEnded} of its tasks.
   */
  <T> void start(
      String name, int layer, JavaRDD<T> results, Runnable taskEnded, Consumer<List<T>> then) {
    Future<List<T>> job =
        with(
            context,
            DESCRIPTION,
            "targets in layer " + layer,
            () ->
                named(
                    context,
                    name,
                    () ->
                        Transport.collectAsync(
                            results,
                            () -> finished.add(CompletableFuture.completedFuture(taskEnded)))));
    int number = submitted++;
    running.put(number, job);
    Future<Runnable> unused =
        jobs.submit(
            () -> {
              List<T> values = job.get();
              return () -> {
                running.remove(number);
                then.accept(values);
              };
            });
  }

  /** Waits until no more than this many stages run, or one fails. */
  void awaitAtMost(int stages) {
    while (running.size() > stages) {
      nextFinished().run();
    }
  }

  private Runnable nextFinished() {
    try {
      return finished.take().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the solve was interrupted", e);
    } catch (ExecutionException e) {
      rethrowRefusal(e);
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /** A limit that a task met is the caller's bad input, not a failure of Spark. */
  private static void rethrowRefusal(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException refusal) {
        throw refusal;
      }
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    if (!context.sc().isStopped()) {
      running.values().forEach(job -> job.cancel(true));
    }
  }
}
