package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/** Sets of points on which trees, tables and special functions tend to fail. */
class AwkwardPointsTest {
  private static final double TOLERANCE = 1e-6;
  private static final int COUNT = 1200;
  private static final Medium THREE = Stacks.named("three-layers");
  private static final Medium TWO = Stacks.normalized(0.5).layers(AIR, Layer.of(4)).build();

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 8})
  void fewParticles(int count) {
    assertEquals(count, Scene.box(THREE, count, 1, -2, 0.5).assertAccurate(TOLERANCE).size());
  }

  @Test
  void anEmptyLayerBetweenTwoOthers() {
    Scene scene = Scene.box(THREE, COUNT, 1, -0.5, 0.5);
    scene
        .moved(p -> new double[] {p[0], p[1], p[2] < 0 ? p[2] - 1.5 : p[2]})
        .assertAccurate(TOLERANCE);
  }

  @Test
  void allAtOnePointFeelOnlyTheirReaction() {
    Fields fields = Scene.of(TWO, 300, i -> new double[] {0.1, 0.2, 0.7}).assertAccurate(TOLERANCE);
    assertEquals(0, fields.statistics().singularPoints());
  }

  @Test
  void allAtOnePointOfAnInterfaceFeelNothing() {
    Fields fields = Scene.of(TWO, 300, i -> new double[] {0.1, 0.2, 0.5}).assertAccurate(TOLERANCE);
    assertArrayEquals(new double[6 * 300], fields.electric(), 0);
    assertEquals(300, fields.statistics().singularPoints());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void pairsOneUlpApart(int axis) {
    Scene base = Scene.box(TWO, COUNT / 2, 1, 0, 1);
    Scene.of(
            TWO,
            COUNT,
            i -> {
              double[] point = base.points.get(i / 2).clone();
              point[2] = i < 4 ? 0.5 : point[2];
              point[axis] = i % 2 == 0 ? point[axis] : Math.nextDown(point[axis]);
              return point;
            })
        .assertAccurate(TOLERANCE);
  }

  @Test
  void onOneVerticalLine() {
    Scene.of(THREE, COUNT, i -> new double[] {0.3, 0.3, 1 - 3.5 * random.nextDouble()})
        .assertAccurate(TOLERANCE);
  }

  @Test
  void onTheFacesAndCentresOfBoxes() {
    Scene.of(TWO, COUNT, i -> random.ints(3, 0, 17).mapToDouble(n -> n / 16.0).toArray())
        .assertAccurate(TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1.5})
  void onAnInterfaceAndOneUlpEitherSide(double z) {
    double[] heights = {z, Math.nextUp(z), Math.nextDown(z)};
    Scene.of(
            THREE,
            COUNT,
            i -> new double[] {random.nextDouble(), random.nextDouble(), heights[i % 3]})
        .assertAccurate(TOLERANCE);
  }

  @Test
  void clusteredOverTwelveDecadesAroundAPointOfAnInterface() {
    Scene.of(
            THREE,
            COUNT,
            i -> {
              double radius = Stacks.logUniform(random, 1e-12, 1);
              return random.doubles(3, -radius, radius).toArray();
            })
        .assertAccurate(TOLERANCE);
  }

  /** In a cloud, in the interface's plane and on a vertical line, where components vanish. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void dipolesAlongOneAxis(int axis) {
    Scene cloud = Scene.box(TWO, COUNT, 1, 0, 1);
    double[] q = new double[6 * COUNT];
    Arrays.setAll(q, i -> i % 6 / 2 == axis ? cloud.q[i] : 0);
    Scene directed = cloud.withMoments(q, new double[6 * COUNT]);
    directed.assertAccurate(TOLERANCE);
    directed.moved(p -> new double[] {p[0], p[1], 0.5}).assertAccurate(TOLERANCE);
    if (axis < 2) {
      directed.moved(p -> new double[] {0, 0, p[2]}).assertAccurate(TOLERANCE);
    }
  }
}
