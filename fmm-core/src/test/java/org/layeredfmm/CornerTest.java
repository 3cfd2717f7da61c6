package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** Targets in the corners of their boxes, where the highest degrees of a reaction table count. */
class CornerTest {
  private static final int COUNT = 12_000;
  private static final double TOLERANCE = 1e-9;

  @Test
  void aDifferentialPairKeepsATightPromiseAtItsWorstTargets() {
    Medium board =
        Medium.builder()
            .frequency(1e8)
            .interfaces(0, -2e-4)
            .layers(Layer.of(1), Layer.of(new Complex(4.4, 0.088)), Layer.pec())
            .build();
    double[] x = new double[COUNT];
    double[] y = new double[COUNT];
    double[] q = new double[6 * COUNT];
    for (int i = 0; i < COUNT; i++) {
      double sign = i % 2 == 0 ? 1 : -1;
      x[i] = 0.1 * (i - i % 2 + 1) / COUNT;
      y[i] = sign * 1e-4;
      q[6 * i] = sign * Math.cos(3.7 * x[i]);
      q[6 * i + 1] = sign * Math.sin(3.7 * x[i]);
    }
    Points sources = Points.of(x, y, new double[COUNT]);
    Random random = new Random(1);
    double[] probeX = random.doubles(COUNT, -0.02, 0.12).toArray();
    double[] probeY = random.doubles(COUNT, -0.05, 0.05).toArray();
    Settings settings = Settings.defaults().withTolerance(TOLERANCE).withThreads(1);
    double[] found =
        LayeredFmm.solve(board, sources, Moments.electric(q), above(probeX, probeY), settings)
            .electric();

    // The faces of large boxes lie along this strip.
    int[] strip =
        IntStream.range(0, COUNT).filter(i -> Math.abs(probeY[i] - 0.04375) < 5e-4).toArray();
    assertTrue(strip.length > 50);
    Points few =
        above(
            Arrays.stream(strip).mapToDouble(i -> probeX[i]).toArray(),
            Arrays.stream(strip).mapToDouble(i -> probeY[i]).toArray());
    double[] exact =
        LayeredFmm.directSum(board, sources, Moments.electric(q), few, settings).electric();
    double quartile =
        IntStream.range(0, COUNT)
            .mapToDouble(i -> Norms.ofVector(found, i))
            .sorted()
            .toArray()[COUNT / 4];
    double[] errors = new double[exact.length];
    Arrays.setAll(errors, at -> found[6 * strip[at / 6] + at % 6] - exact[at]);
    for (int i = 0; i < strip.length; i++) {
      assertEquals(
          0,
          Norms.ofVector(errors, i) / Math.max(quartile, Norms.ofVector(exact, i)),
          30 * TOLERANCE);
    }
  }

  private static Points above(double[] x, double[] y) {
    double[] z = new double[x.length];
    Arrays.fill(z, 0.01);
    return Points.of(x, y, z);
  }
}
