package org.layeredfmm.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** What a plan saves on a circuit board, half of whose points lie on it and half inside. */
public final class PlanBenchmark {
  private static final double THICKNESS = 1.6e-3;
  private static final int SETS = 8;
  private static final int ROUNDS = 3;

  // In bytes: room for the tables, and for all the near field of 20,000 points.
  private static final long SMALL_BUDGET = 750_000_000L;
  private static final long LARGE_BUDGET = 2_000_000_000L;

  private PlanBenchmark() {}

  /** Takes the number of points, such as 2e4. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    int count = (int) Double.parseDouble(arguments[0]);
    Random random = new Random(1);
    Medium board =
        Medium.builder()
            .frequency(2.4e9)
            .interfaces(0, -THICKNESS)
            .layers(Layer.of(1), Layer.of(new Complex(4.4, 0.088)), Layer.pec())
            .build();
    double[] z = new double[count];
    Arrays.setAll(z, i -> i % 2 == 0 ? 0 : -THICKNESS * random.nextDouble());
    Points points =
        Points.of(
            random.doubles(count, 0, 0.06).toArray(), random.doubles(count, 0, 0.04).toArray(), z);
    List<Moments> sets =
        Stream.generate(() -> Moments.electric(random.doubles(6L * count, -1, 1).toArray()))
            .limit(SETS)
            .toList();
    Settings settings = Settings.defaults().withThreads(1);
    Plan plan = LayeredFmm.plan(board, points, settings.withPlanMemory(SMALL_BUDGET));
    Plan large = LayeredFmm.plan(board, points, settings.withPlanMemory(LARGE_BUDGET));
    seconds(() -> plan.apply(sets.get(0)));
    System.out.printf(
        "The first application in 2 GB takes %.2f s.%n%n", seconds(() -> large.apply(sets.get(0))));
    System.out.println(
        "| fresh solve, s | later, 0.75 GB | each of eight, 0.75 GB | later, 2 GB |");
    System.out.println("|---|---|---|---|");
    for (int round = 0; round < ROUNDS; round++) {
      System.out.printf(
          "| %.2f | %.2f | %.2f | %.2f |%n",
          seconds(() -> LayeredFmm.solve(board, points, sets.get(1), settings)),
          seconds(() -> plan.apply(sets.get(1))),
          seconds(() -> plan.applyAll(sets)) / SETS,
          seconds(() -> large.apply(sets.get(1))));
    }
  }

  private static double seconds(Supplier<?> work) {
    long started = System.nanoTime();
    Object unused = work.get();
    return (System.nanoTime() - started) * 1e-9;
  }
}
