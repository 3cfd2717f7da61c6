package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/**
 * Points in one plane. Their expansions lie low in their boxes, their near pairs take one series
 * and act both ways, and among random dipoles those have single precision.
 */
class SheetsTest {
  private static final int POINTS = 12_000;
  private static final int SAMPLED = 150;

  @ParameterizedTest
  @CsvSource({
    // medium, side, height, moments, fields, tolerance, partitions
    "circuit-board, 0.01, 0, random, E, 1e-6, 1",
    "circuit-board, 0.01, 1e-4, random, BOTH, 1e-6, 3",
    "circuit-board, 0.01, 0, smooth, BOTH, 1e-8, 1",
    "circuit-board, 0.01, 2e-3, smooth, E, 1e-6, 1",
    "marine-survey, 300, -1000, smooth, E, 1e-10, 1",
    "copper-board, 0.005, 0, smooth, E, 1e-7, 2"
  })
  void aSheetKeepsThePromiseAndTheEstimate(
      String name,
      double side,
      double z,
      String kind,
      FieldSet fields,
      double tolerance,
      int partitions) {
    Medium medium = Stacks.named(name);
    Scene scene = Scene.box(medium, POINTS, side, z, z);
    double[] q = new Random(1).doubles(6 * POINTS, -1, 1).toArray();
    if (kind.equals("smooth")) {
      Arrays.setAll(
          q, at -> at % 6 == 0 ? Math.sin(Math.PI * scene.points.get(at / 6)[0] / side) : 0);
    }
    Settings settings = Scene.settings(tolerance).withFields(fields).withPartitions(partitions);
    Fields fmm = LayeredFmm.solve(medium, scene.positions(), Moments.electric(q), settings);
    Points sample = Scene.of(medium, SAMPLED, scene.points::get).positions();
    Fields exact =
        LayeredFmm.directSum(medium, scene.positions(), Moments.electric(q), sample, settings);
    double estimate = fmm.statistics().estimatedError();
    assertEquals(
        List.of(),
        fmm.statistics().warnings().stream().filter(each -> each.contains("may miss")).toList());
    assertTrue(estimate <= tolerance, "estimate " + estimate);
    Scene.assertPromise(exact, fmm, Math.min(tolerance, 2 * estimate));
  }

  /** The closest pairs come from patches, or from the store, in between those of the series. */
  @Test
  void aPlanOnASheetKeepsItsBitsAndTakesSeveralSets() {
    Medium medium = Stacks.named("circuit-board");
    Points sources = Scene.box(medium, 4000, 0.01, 0, 0).positions();
    Points targets = Scene.box(medium, 4000, 0.0101, 0, 0).positions();
    Random random = new Random(2);
    Moments first = Moments.electric(random.doubles(6 * 4000, -1, 1).toArray());
    Moments second = Moments.electric(random.doubles(6 * 4000, -1, 1).toArray());
    Settings settings = Scene.settings(1e-5).withFields(FieldSet.E).withPartitions(2);
    Fields fresh = LayeredFmm.solve(medium, sources, second, targets, settings);
    Plan plan = LayeredFmm.plan(medium, sources, targets, settings.withPlanMemory(1_000_000_000));
    Scene.assertPromise(fresh, plan.applyAll(List.of(first, second)).get(1), 1e-9);
    assertArrayEquals(fresh.electric(), plan.apply(second).electric());
  }
}
