package org.layeredfmm.internal.pass;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Work that its owner does itself, unless another thread gets to it first. */
final class SharedWork implements Runnable {
  /** Emptied when taken, so that an offer left in some queue holds no memory. */
  private final AtomicReference<@Nullable Runnable> waiting;

  private @Nullable Throwable failure;

  SharedWork(Runnable work) {
    waiting = new AtomicReference<>(work);
  }

  @Override
  public void run() {
    if (waiting.get() != null) {
      take();
    }
  }

  private synchronized void take() {
    Runnable work = waiting.getAndSet(null);
    try {
      if (work != null) {
        work.run();
      }
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
  }

  /** Does the work or waits for the thread that has it, and throws what the work threw. */
  synchronized void complete() {
    take();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
