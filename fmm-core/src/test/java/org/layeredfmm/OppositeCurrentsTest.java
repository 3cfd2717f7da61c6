package org.layeredfmm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** Currents whose sum is zero in every box. They must keep the promise at their own estimate. */
class OppositeCurrentsTest {
  private static final Medium GUIDE = Stacks.named("waveguide");
  private static final double LENGTH = 0.17;

  /** Its neighbours' moments do not correlate if the two wires come in no order. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPairOfWiresFarCloserThanItsBoxesAreWide(boolean shuffled) {
    int count = 6000;
    List<double[]> dipoles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double sign = i % 2 == 0 ? 1 : -1;
      double along = (i - i % 2 + 1.0) / count;
      dipoles.add(
          new double[] {LENGTH * along, sign * 4e-4, -0.283, sign * Math.sin(Math.PI * along), 0});
    }
    if (shuffled) {
      Collections.shuffle(dipoles, new Random(1));
    }
    assertEstimateHolds(
        dipoles,
        random ->
            new double[] {LENGTH * random.nextDouble(), 1e-3 * random.nextGaussian(), -0.301});
  }

  /** Far above the surface a tree is not divided, and these eddies have no first moment either. */
  @Test
  void eddiesWithinOneLeaf() {
    int across = 120;
    List<double[]> dipoles = new ArrayList<>();
    for (int i = 0; i < across * across; i++) {
      double u = 2 * Math.PI * (i % across + 0.5) / across;
      double v = 2 * Math.PI * (Math.floorDiv(i, across) + 0.5) / across;
      dipoles.add(
          new double[] {
            0.002 * u, 0.002 * v, -0.26, Math.sin(u) * Math.cos(v), -Math.cos(u) * Math.sin(v)
          });
    }
    assertEstimateHolds(
        dipoles,
        random -> new double[] {0.015 * random.nextDouble(), 0.015 * random.nextDouble(), -0.301});
  }

  /** A dipole is its x, y and z, and its magnetic moment along x and along y. */
  private static void assertEstimateHolds(
      List<double[]> dipoles, Function<Random, double[]> target) {
    double[] m = new double[6 * dipoles.size()];
    for (int i = 0; i < dipoles.size(); i++) {
      m[6 * i] = dipoles.get(i)[3];
      m[6 * i + 2] = dipoles.get(i)[4];
    }
    Random random = new Random(2);
    List<double[]> targets = Stream.generate(() -> target.apply(random)).limit(3000).toList();
    Points sources = Loop.points(dipoles);
    Settings settings = Settings.defaults().withThreads(1).withFields(FieldSet.H);
    Fields exact =
        LayeredFmm.directSum(
            GUIDE, sources, Moments.magnetic(m), Loop.points(targets.subList(0, 200)), settings);
    for (double tolerance : new double[] {1e-2, 1e-3, 3e-4}) {
      Fields found =
          LayeredFmm.solve(
              GUIDE,
              sources,
              Moments.magnetic(m),
              Loop.points(targets),
              settings.withTolerance(tolerance));
      Scene.assertPromise(exact, found, Math.min(tolerance, found.statistics().estimatedError()));
    }
  }
}
