package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;

/** Whole solves of scenes that are too wide for spherical expansions at the top of their trees. */
class WideScenesTest {
  private static final double TOLERANCE = 1e-4;
  private static final Medium GLASS = stack(0).layers(AIR, Layer.of(2.25)).build();

  private static Medium.Builder stack(double... interfaces) {
    return Medium.builder().units(Units.NORMALIZED).wavelength(1).interfaces(interfaces);
  }

  /** More than eight partitions form groups, which add up their members' waves. */
  @Test
  void patchesFarApartOnManyPartitions() {
    Random random = new Random(1);
    Scene scene =
        Scene.of(
            GLASS,
            6000,
            i ->
                new double[] {
                  150 * (i % 2) + 3 * random.nextDouble(), 3 * random.nextDouble(), 0.1
                });
    Settings settings = Scene.settings(TOLERANCE).withPartitions(20);
    Scene.assertPromise(scene.assertAccurate(TOLERANCE), scene.solve(settings), 2 * TOLERANCE);
  }

  /** Only waves join the two patches, and their carriers are too large for such an order. */
  @Test
  void aFixedOrderKnowsTheErrorOfItsCarriers() {
    Scene sources = Scene.box(GLASS, 3000, 6, 0.1, 0.2);
    Points targets = Scene.box(GLASS, 2000, 6, 0.1, 0.2).moved(at -> plusX(at, 60)).positions();
    Moments moments = Moments.of(sources.q, sources.m);
    Settings settings = Scene.settings(1e-7).withPart(Part.FREE);
    Fields found =
        LayeredFmm.solve(GLASS, sources.positions(), moments, targets, settings.withOrder(24));
    Fields exact = LayeredFmm.directSum(GLASS, sources.positions(), moments, targets, settings);
    assertTrue(found.statistics().estimatedError() < 1);
    Scene.assertPromise(exact, found, 10 * found.statistics().estimatedError());
  }

  /** Beside its beam, the fields of an array's elements cancel. */
  @Test
  void aPlanSteersAPhasedArray() {
    int side = 64;
    Scene array =
        Scene.of(
            GLASS,
            side * side,
            i -> new double[] {0.2 * (i % side), 0.2 * Math.floorDiv(i, side), 0.1});
    Scene receivers = Scene.box(GLASS, 3000, 12, -0.3, -0.1).moved(at -> plusX(at, 60));
    Points sample = Scene.of(GLASS, 30, receivers.points::get).positions();
    Settings settings = Scene.settings(TOLERANCE).withFields(FieldSet.E);
    Plan plan = LayeredFmm.plan(GLASS, array.positions(), receivers.positions(), settings);
    for (double slope : new double[] {0, -4}) {
      double[] q = new double[6 * side * side];
      for (int i = 0; i < side * side; i++) {
        q[6 * i + 2] = Math.cos(slope * array.points.get(i)[0]);
        q[6 * i + 3] = Math.sin(slope * array.points.get(i)[0]);
      }
      List<Double> progress = new ArrayList<>();
      Fields fields = plan.apply(Moments.electric(q), (stage, fraction) -> progress.add(fraction));
      Fields exact =
          LayeredFmm.directSum(GLASS, array.positions(), Moments.electric(q), sample, settings);
      Scene.assertPromise(exact.electric(), fields.electric(), exact::layer, TOLERANCE);
      assertTrue(fields.statistics().estimatedError() <= TOLERANCE);
      assertTrue(fields.statistics().highestOrder() > 0);
      assertEquals(progress.stream().sorted().toList(), progress);
    }
  }

  private static double[] plusX(double[] point, double shift) {
    return new double[] {point[0] + shift, point[1], point[2]};
  }

  /** The air's branch point lies close to kρ = 0, where Hankel functions are singular. */
  @Test
  void aSceneThatIsWideInTheSubstrateAlone() {
    Medium water = stack(0).layers(AIR, Layer.of(2500)).build();
    Scene.box(water, 2000, 0.25, -0.002, -0.001).assertAccurate(TOLERANCE);
  }
}
