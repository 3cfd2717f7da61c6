package org.layeredfmm;

import static org.layeredfmm.Scene.assertPromise;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/** One physical problem, posed in different ways, has one answer. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EquivalentProblemsTest {
  private static final double TOLERANCE = 1e-6;
  private static final Layer FILM = Layer.of(new Complex(4, 0.3)).withMu(Complex.real(1.5));
  private static final Layer GLASS = Layer.of(2.25);

  /** Coordinates are multiples of 2⁻²⁰, so that a shift by 2³⁰ is exact. */
  private final Scene scene =
      Scene.box(stack(1, 0, -0.25).layers(AIR, FILM, GLASS).build(), 1200, 1, -0.5, 0.25)
          .moved(p -> Arrays.stream(p).map(c -> (Math.floor(c * 0x1p19) + 0.5) / 0x1p19).toArray());

  private Fields expected;

  private static Medium.Builder stack(double unit, double... interfaces) {
    return Medium.builder().wavelength(4 * unit).interfaces(scaled(interfaces, i -> unit));
  }

  private static double[] scaled(double[] values, IntToDoubleFunction factor) {
    double[] result = new double[values.length];
    Arrays.setAll(result, i -> values[i] * factor.applyAsDouble(i));
    return result;
  }

  @BeforeAll
  void solveTheOriginal() {
    expected = scene.assertAccurate(TOLERANCE / 100);
  }

  private static Fields solve(Scene variant) {
    return variant.solve(Scene.settings(TOLERANCE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e3})
  void inNanometresAndKilometres(double unit) {
    Medium medium = stack(unit, 0, -0.25).layers(AIR, FILM, GLASS).build();
    IntToDoubleFunction area = i -> unit * unit;
    Scene variant =
        scene
            .in(medium)
            .moved(p -> scaled(p, i -> unit))
            .withMoments(scaled(scene.q, area), scaled(scene.m, area));
    assertPromise(expected, solve(variant), TOLERANCE);
  }

  @Test
  void farFromTheOrigin() {
    double far = 0x1p30;
    Medium medium = stack(1, far, far - 0.25).layers(AIR, FILM, GLASS).build();
    Scene variant = scene.in(medium).moved(p -> new double[] {p[0] - far, p[1] + far, p[2] + far});
    assertPromise(expected, solve(variant), TOLERANCE);
  }

  @Test
  void mirroredInZ() {
    IntToDoubleFunction polar = i -> i % 6 < 4 ? 1 : -1;
    IntToDoubleFunction axial = i -> i % 6 < 4 ? -1 : 1;
    Fields mirrored =
        solve(
            scene
                .in(stack(1, 0.25, 0).layers(GLASS, FILM, AIR).build())
                .moved(p -> new double[] {p[0], p[1], -p[2]})
                .withMoments(scaled(scene.q, polar), scaled(scene.m, axial)));
    assertPromise(
        expected.electric(), scaled(mirrored.electric(), polar), expected::layer, TOLERANCE);
    assertPromise(
        expected.magnetic(), scaled(mirrored.magnetic(), axial), expected::layer, TOLERANCE);
  }

  @Test
  void withALayerSplitInTwo() {
    Medium split = stack(1, 0, -0.1, -0.25).layers(AIR, FILM, FILM, GLASS).build();
    assertPromise(expected, solve(scene.in(split)), TOLERANCE);
  }

  @Test
  void identicalLayersAreUnboundedSpace() {
    Fields unbounded =
        scene.in(stack(1).layers(FILM).build()).solve(Scene.settings(TOLERANCE / 100));
    Medium layered = stack(1, 0, -0.25).layers(FILM, FILM, FILM).build();
    assertPromise(unbounded, solve(scene.in(layered)), TOLERANCE);
  }
}
