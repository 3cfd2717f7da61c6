package org.layeredfmm.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.model.Refusals.assertRefused;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InputTest {
  private static final double[] PAIR = {0, 1};

  @Test
  void pointsAreCheckedWhenMade() {
    assertRefused("2, 2 and 1 values", () -> Points.of(PAIR, PAIR, new double[1]));
    assertRefused("point 1: y is NaN", () -> Points.of(PAIR, new double[] {0, Double.NaN}, PAIR));
    Points points = Points.of(PAIR, PAIR, PAIR);
    assertEquals(Points.UNDECLARED, points.declaredLayer(1));
    assertEquals(3, points.withLayers(new int[] {0, 3}).declaredLayer(1));
    assertRefused("1 layers for 2 points", () -> points.withLayers(new int[1]));
    assertRefused("layer is -2", () -> points.withLayers(new int[] {0, -2}));
  }

  @Test
  void anAbsentKindOfMomentIsZero() {
    Moments moments = Moments.magnetic(IntStream.range(0, 12).asDoubleStream().toArray());
    assertEquals(2, moments.size());
    assertEquals(9, moments.magnetic(1, 3));
    assertEquals(0, moments.electric(1, 3));
    assertFalse(moments.hasElectric());
  }

  @Test
  void aBadMomentIsNamedByItsColumn() {
    double[] q = new double[12];
    q[9] = Double.POSITIVE_INFINITY;
    assertRefused("source 1: qy_im is Infinity", () -> Moments.electric(q));
    assertRefused("six for each source", () -> Moments.electric(new double[7]));
    assertRefused("as many of each", () -> Moments.of(new double[6], new double[12]));
  }

  @Test
  void eachSettingKeepsTheOthers() {
    Settings settings =
        Settings.defaults()
            .withTolerance(1e-4)
            .withOrder(7)
            .withFields(FieldSet.H)
            .withPart(Part.REACTION)
            .withMethod(Method.DIRECT)
            .withThreads(3)
            .withPartitions(13);
    assertEquals(
        List.of(1e-4, 7, FieldSet.H, Part.REACTION, Method.DIRECT, 3, 13),
        List.of(
            settings.tolerance(),
            settings.order().orElseThrow(),
            settings.fields(),
            settings.part(),
            settings.method(),
            settings.threads(),
            settings.partitions().orElseThrow()));
    assertTrue(Settings.defaults().order().isEmpty());
  }

  @Test
  void settingsHaveLimits() {
    Settings settings = Settings.defaults();
    for (double tolerance : new double[] {0, -1e-6, 1e-16, 0.5, Double.NaN}) {
      assertRefused("tolerance is", () -> settings.withTolerance(tolerance));
    }
    assertRefused("order is 0", () -> settings.withOrder(0));
    assertRefused("order is", () -> settings.withOrder(Settings.MAX_ORDER + 1));
    assertRefused("threads is -1", () -> settings.withThreads(-1));
    assertRefused("partitions is 0", () -> settings.withPartitions(0));
  }
}
