package org.layeredfmm.benchmark;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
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
  private static final int ROUNDS = 9;

  // In bytes: room for the tables, and for all the near field of 20,000 points too.
  private static final long SMALL_BUDGET = 250_000_000L;
  private static final long LARGE_BUDGET = 1_500_000_000L;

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
    Map<String, DoubleSupplier> runs = new LinkedHashMap<>();
    runs.put(
        "a fresh solve",
        () -> seconds(() -> LayeredFmm.solve(board, points, sets.get(1), settings)));
    runs.put("later, 0.25 GB", () -> seconds(() -> plan.apply(sets.get(1))));
    runs.put("later, 1.5 GB", () -> seconds(() -> large.apply(sets.get(1))));
    runs.put("each of eight, 0.25 GB", () -> seconds(() -> plan.applyAll(sets)) / SETS);
    runs.put("each of eight, 1.5 GB", () -> seconds(() -> large.applyAll(sets)) / SETS);
    Map<String, double[]> times = new LinkedHashMap<>();
    // The first round fills the plans.
    for (int round = 0; round <= ROUNDS; round++) {
      for (Map.Entry<String, DoubleSupplier> run : runs.entrySet()) {
        times.computeIfAbsent(run.getKey(), name -> new double[ROUNDS + 1])[round] =
            run.getValue().getAsDouble();
      }
    }
    System.out.println("| run | first, s | median of the rest, s |");
    System.out.println("|---|---|---|");
    times.forEach(
        (name, seconds) -> {
          Arrays.sort(seconds, 1, seconds.length);
          System.out.printf("| %s | %.2f | %.3f |%n", name, seconds[0], seconds[1 + ROUNDS / 2]);
        });
  }

  private static double seconds(Supplier<?> work) {
    long started = System.nanoTime();
    Object unused = work.get();
    return (System.nanoTime() - started) * 1e-9;
  }
}
