package org.layeredfmm.internal.cache;

import java.util.concurrent.CancellationException;

/** Lets long loops end when their thread is interrupted. */
public final class Interruption {
  private Interruption() {}

  /** Throws if this thread is interrupted, and leaves it so. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the solve was interrupted");
    }
  }
}
