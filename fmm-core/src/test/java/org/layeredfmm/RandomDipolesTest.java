package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/**
 * Where every source is live and random, the first pass translates loosely and sums near pairs in
 * single precision. Every target is held against the direct sum, which does neither.
 */
class RandomDipolesTest {
  private static final int POINTS = 6000;
  private static final double TOLERANCE = 1e-6;

  @ParameterizedTest
  @CsvSource({
    "cube, 0, q, E, 1, 1, 1",
    "cube, 0.4, qm, BOTH, 1, 1, 3",
    "cube, 0, m, BOTH, 1e-20, 1e-100, 1",
    "cube, 30, q, H, 1e9, 1e100, 1",
    "sheet, 0, q, E, 1, 1, 1",
    "line, 0.4, m, H, 1, 1, 2",
    "repeats, 0, qm, BOTH, 1, 1, 1",
    "repeats, 0.4, q, E, 1, 1, 3",
    "twins, 0, q, E, 1, 1, 1",
    "cluster, 0, q, E, 1, 1, 1"
  })
  void everyTargetKeepsThePromiseAndTheEstimate(
      String shape,
      double loss,
      String kinds,
      FieldSet fields,
      double length,
      double moment,
      int partitions) {
    Medium medium =
        Stacks.normalized()
            .omega(1 / (length * Math.sqrt(1 + loss)))
            .layers(Layer.of(new Complex(1.2, loss)))
            .build();
    Scene scene =
        Scene.of(medium, POINTS, shape(shape))
            .moved(point -> Arrays.stream(point).map(each -> length * (each + 100)).toArray());
    Random random = new Random(2);
    double[] q = random.doubles(6 * POINTS, -moment, moment).toArray();
    double[] m = random.doubles(6 * POINTS, -moment, moment).toArray();
    Moments moments =
        kinds.equals("qm")
            ? Moments.of(q, m)
            : kinds.equals("q") ? Moments.electric(q) : Moments.magnetic(m);
    Settings settings = Scene.settings(TOLERANCE).withFields(fields).withPartitions(partitions);
    Fields fmm = LayeredFmm.solve(medium, scene.positions(), moments, settings);
    Fields exact =
        LayeredFmm.directSum(medium, scene.positions(), moments, scene.positions(), settings);
    double estimate = fmm.statistics().estimatedError();
    assertEquals(List.of(), fmm.statistics().warnings());
    assertTrue(estimate <= TOLERANCE, "estimate " + estimate);
    Scene.assertPromise(exact, fmm, Math.min(TOLERANCE, 3 * estimate));
  }

  /** At every level the core lies in a corner of its box, and acts as one source there. */
  @Test
  void aDenseCoreGetsNoSlackForItsManySources() {
    Medium medium = Stacks.normalized().omega(2).layers(Layer.of(1.2)).build();
    int row = 25;
    int count = row * row * row;
    Random random = new Random(1);
    Points sources =
        Scene.of(medium, count, i -> random.doubles(3, 0.5, 0.5001).toArray()).positions();
    Points targets =
        Scene.of(
                medium,
                count,
                i ->
                    IntStream.of(i % row, i / row % row, i / row / row)
                        .mapToDouble(step -> step / (row - 1.0))
                        .toArray())
            .positions();
    Moments moments = Moments.electric(random.doubles(6L * count, -1, 1).toArray());
    Settings settings = Scene.settings(TOLERANCE).withFields(FieldSet.E);

    Fields fmm = LayeredFmm.solve(medium, sources, moments, targets, settings);

    Scene.assertPromise(
        LayeredFmm.directSum(medium, sources, moments, targets, settings),
        fmm,
        Math.min(TOLERANCE, fmm.statistics().estimatedError()));
  }

  private static IntFunction<double[]> shape(String name) {
    Random random = new Random(1);
    double[][] cube = new double[POINTS][];
    Arrays.setAll(cube, i -> random.doubles(3).toArray());
    return switch (name) {
      case "cube" -> i -> cube[i];
      case "sheet" -> i -> new double[] {cube[i][0], cube[i][1], 0};
      case "line" -> i -> new double[] {cube[i][0], 0, 0};
      case "repeats" -> i -> Arrays.stream(cube[i]).map(x -> Math.floor(16 * x) / 16).toArray();
      case "twins" -> i -> Arrays.stream(cube[i / 2]).map(x -> x + i % 2 * 1e-9).toArray();
      default ->
          i ->
              Arrays.stream(cube[i])
                  .map(x -> (x - 0.5) * Math.pow(1e-4, i / (double) POINTS))
                  .toArray();
    };
  }
}
