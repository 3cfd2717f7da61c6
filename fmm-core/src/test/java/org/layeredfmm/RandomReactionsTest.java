package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/**
 * Random moments loosen the orders and the tables of reaction components. Here no free-space part
 * hides their error, and lattices put many sources on the edges of their boxes.
 */
class RandomReactionsTest {
  private static final int ROW = 32;
  private static final int POINTS = 8 * ROW * ROW;
  private static final int CHECKED = 150;
  private static final double TOLERANCE = 1e-6;

  @ParameterizedTest
  @CsvSource({"lattice, true, 1", "lattice, false, 1", "cloud, true, 2", "repeats, false, 3"})
  void theFieldsKeepThePromiseAndTheEstimate(String shape, boolean apart, int partitions) {
    Medium medium = Stacks.normalized(0).layers(Layer.of(1), Layer.of(4)).build();
    Scene sources = Scene.of(medium, POINTS, shape(shape));
    Scene targets = apart ? sources.moved(p -> new double[] {p[0], p[1], -0.01 - p[2]}) : sources;
    Moments moments = Moments.electric(new Random(2).doubles(6 * POINTS, -1, 1).toArray());
    Settings settings =
        Scene.settings(TOLERANCE)
            .withFields(FieldSet.E)
            .withPart(Part.REACTION)
            .withPartitions(partitions);
    Points some = Scene.of(medium, CHECKED, targets.points::get).positions();

    Fields fmm =
        apart
            ? LayeredFmm.solve(medium, sources.positions(), moments, targets.positions(), settings)
            : LayeredFmm.solve(medium, sources.positions(), moments, settings);

    Fields exact = LayeredFmm.directSum(medium, sources.positions(), moments, some, settings);
    double estimate = fmm.statistics().estimatedError();
    assertEquals(0, fmm.statistics().warnings().size());
    assertTrue(fmm.statistics().highestOrder() > 0, "expansions were used");
    assertTrue(estimate <= TOLERANCE, "estimate " + estimate);
    Scene.assertPromise(
        exact.electric(), Arrays.copyOf(fmm.electric(), 6 * CHECKED), point -> 0, estimate);
  }

  @Test
  void aStriplineKeepsThePromiseInOnePass() {
    Medium medium =
        Stacks.normalized(0, -0.03).layers(Layer.pec(), Layer.of(4.4), Layer.pec()).build();
    Random random = new Random(1);
    Scene scene =
        Scene.of(
            medium,
            POINTS,
            i ->
                new double[] {
                  random.nextDouble(), random.nextDouble(), -0.03 * random.nextDouble()
                });
    Moments moments = Moments.electric(random.doubles(6 * POINTS, -1, 1).toArray());
    Settings settings = Scene.settings(TOLERANCE).withFields(FieldSet.E);
    Set<String> stages = ConcurrentHashMap.newKeySet();

    Fields fmm =
        LayeredFmm.plan(medium, scene.positions(), settings)
            .apply(moments, (stage, fraction) -> stages.add(stage));

    Points some = Scene.of(medium, CHECKED, scene.points::get).positions();
    Fields exact = LayeredFmm.directSum(medium, scene.positions(), moments, some, settings);
    assertEquals(List.of(), stages.stream().filter(stage -> stage.startsWith("pass 2")).toList());
    Scene.assertPromise(
        exact.electric(), Arrays.copyOf(fmm.electric(), 6 * CHECKED), point -> 0, TOLERANCE);
  }

  /** The first points are a sample of all. */
  private static IntFunction<double[]> shape(String name) {
    Random random = new Random(1);
    return i -> {
      int site = name.equals("lattice") ? i * 2731 % POINTS : random.nextInt(POINTS);
      double[] point = {
        site % ROW, Math.floorDiv(site, ROW) % ROW, 0.01 + Math.floorDiv(site, ROW * ROW)
      };
      return Arrays.stream(point)
          .map(each -> (each + (name.equals("cloud") ? random.nextDouble() : 0)) / ROW)
          .toArray();
    };
  }
}
