package org.layeredfmm.internal.engine;

import java.util.function.DoubleConsumer;
import org.layeredfmm.model.Progress;

/** Adds up the progress of a pass's tasks, which run side by side and count alike. */
final class TaskProgress {
  /** A task that runs reports at most this often, so that short ones report only their end. */
  private static final long NANOS_BETWEEN_REPORTS = 500_000_000L;

  private final Progress progress;
  private final int tasks;
  private double done;

  TaskProgress(Progress progress, int tasks) {
    this.progress = progress;
    this.tasks = tasks;
  }

  /** Hears one task, on the thread that runs it. */
  final class Reporter implements DoubleConsumer {
    private final String stage;
    private double counted;
    private long lastReport = System.nanoTime();

    Reporter(String stage) {
      this.stage = stage;
    }

    @Override
    public void accept(double fraction) {
      long now = System.nanoTime();
      if (fraction > counted && now - lastReport >= NANOS_BETWEEN_REPORTS) {
        lastReport = now;
        report(fraction);
      }
    }

    void finish() {
      report(1);
    }

    private void report(double fraction) {
      add(stage, fraction - counted);
      counted = fraction;
    }
  }

  private synchronized void add(String stage, double share) {
    done += share;
    progress.update(stage, Math.min(1, done / tasks));
  }
}
