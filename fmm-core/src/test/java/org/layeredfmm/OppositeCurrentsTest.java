package org.layeredfmm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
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
    // Each is x, y, z and the magnetic moment along x.
    List<double[]> dipoles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double sign = i % 2 == 0 ? 1 : -1;
      double along = (i - i % 2 + 1.0) / count;
      dipoles.add(
          new double[] {LENGTH * along, sign * 4e-4, -0.283, sign * Math.sin(Math.PI * along)});
    }
    if (shuffled) {
      Collections.shuffle(dipoles, new Random(1));
    }
    double[] m = new double[6 * count];
    for (int i = 0; i < count; i++) {
      m[6 * i] = dipoles.get(i)[3];
    }
    Random random = new Random(2);
    List<double[]> targets =
        Stream.generate(
                () ->
                    new double[] {
                      LENGTH * random.nextDouble(), 1e-3 * random.nextGaussian(), -0.301
                    })
            .limit(3000)
            .toList();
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
