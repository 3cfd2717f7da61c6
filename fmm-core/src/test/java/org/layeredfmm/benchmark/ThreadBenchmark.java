package org.layeredfmm.benchmark;

import java.lang.management.ManagementFactory;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.PaperProblem;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * The tasks that the paper's test offers to several numbers of threads. They are timed in processor
 * time, so a small machine can show what a large one would find to do.
 */
public final class ThreadBenchmark {
  private ThreadBenchmark() {}

  /** Takes the number of points in all three layers, such as 1e5, and then numbers of threads. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    PaperProblem.of(3, 50_000).solve(Settings.defaults()); // warms the JVM up
    PaperProblem problem = PaperProblem.of(3, (int) (Double.parseDouble(arguments[0]) / 3));
    System.out.println(
        "| threads | solve, s | partitions | tasks | their sum, s | the longest, s |");
    System.out.println("|---|---|---|---|---|---|");
    for (int i = 1; i < arguments.length; i++) {
      Settings settings = Settings.defaults().withThreads(Integer.parseInt(arguments[i]));
      TaskTimes times = new TaskTimes();
      Statistics statistics =
          LayeredFmm.plan(problem.medium(), problem.points(), settings)
              .apply(problem.moments(), times)
              .statistics();
      System.out.printf(
          "| %d | %.1f | %d | %d | %.1f | %.2f |%n",
          settings.threads(),
          statistics.solveSeconds(),
          statistics.partitions(),
          times.seconds.getCount(),
          times.seconds.getSum(),
          times.seconds.getMax());
    }
  }

  /** A task reports its end on its own thread, and one at a time. */
  private static final class TaskTimes implements Progress {
    final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    private final Map<Thread, Long> lastEnds = new HashMap<>();

    @Override
    public void update(String stage, double fraction) {
      long now = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Long before = lastEnds.put(Thread.currentThread(), now);
      if (!stage.endsWith("upward pass") && !stage.equals("solved")) {
        seconds.accept(1e-9 * (before == null ? now : now - before));
      }
    }
  }
}
