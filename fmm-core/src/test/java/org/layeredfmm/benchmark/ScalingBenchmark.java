package org.layeredfmm.benchmark;

import java.util.List;
import java.util.Locale;
import org.layeredfmm.PaperProblem;
import org.layeredfmm.internal.engine.Workers;
import org.layeredfmm.model.Settings;

/**
 * What a second thread gains on the paper's test, in a warm JVM. Two separate solves at once show
 * what the machine's second core can give at all.
 */
public final class ScalingBenchmark {
  private static final int ROUNDS = 4;

  private ScalingBenchmark() {}

  /** Takes the number of points in all three layers, such as 6e5. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    PaperProblem problem = PaperProblem.of(3, (int) (Double.parseDouble(arguments[0]) / 3));
    seconds(problem, List.of(2));
    System.out.println("| one thread, s | two threads, s | two solves at once, s |");
    System.out.println("|---|---|---|");
    double[] sums = new double[3];
    for (int round = 0; round < ROUNDS; round++) {
      double[] times = {
        seconds(problem, List.of(1)), seconds(problem, List.of(2)), seconds(problem, List.of(1, 1))
      };
      System.out.printf("| %.1f | %.1f | %.1f |%n", times[0], times[1], times[2]);
      for (int column = 0; column < sums.length; column++) {
        sums[column] += times[column];
      }
    }
    System.out.printf(
        "%nTwo threads gain %.2f, and two solves %.2f.%n",
        sums[0] / sums[1], 2 * sums[0] / sums[2]);
  }

  /** Runs solves with these numbers of threads at once. */
  private static double seconds(PaperProblem problem, List<Integer> threads) {
    long started = System.nanoTime();
    Workers.forEach(
        threads, threads.size(), each -> problem.solve(Settings.defaults().withThreads(each)));
    return (System.nanoTime() - started) * 1e-9;
  }
}
