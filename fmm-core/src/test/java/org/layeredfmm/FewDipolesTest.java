package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;

/**
 * Single dipoles in media that are hard for them, with default options. The tabulated values are
 * from an independent code that solves one linear system over all interfaces and integrates on
 * fixed Gauss–Legendre panels; moving its contour changes them by less than 1e-11.
 */
class FewDipolesTest {
  private static final double[] QX = {1, 0, 0, 0, 0, 0};
  private static final double[] QZ = {0, 0, 0, 0, 1, 0};

  private static Points at(double x, double y, double z) {
    return Loop.points(List.of(new double[] {x, y, z}));
  }

  private static Medium ground(double conductivity, double frequency) {
    return Medium.builder()
        .frequency(frequency)
        .interfaces(0)
        .layers(Stacks.AIR, Stacks.conductor(conductivity))
        .build();
  }

  private static void assertField(
      Medium medium, Points source, Moments moment, Points targets, double... expected) {
    Fields fields = LayeredFmm.solve(medium, source, moment, targets, Settings.defaults());
    assertEquals(List.of(), fields.statistics().warnings());
    assertTrue(fields.statistics().estimatedError() <= 1e-6);
    Scene.assertPromise(expected, fields.electric(), fields::layer, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aGroundedDipoleHasOneFieldFromEitherLayer(int layer) {
    Points source = at(0, 0, 0).withLayers(new int[] {layer});
    assertField(
        ground(0.1, 0.01),
        source,
        Moments.electric(QX),
        at(100, 0, 0),
        3.183098599887e-06,
        6.256870110072e-11,
        0,
        0,
        3.585807153910e-15,
        -6.283136603930e-11);
    assertField(
        ground(3.3, 0.25),
        source,
        Moments.electric(QX),
        at(100, 30, 0),
        7.409952034658e-08,
        1.316801383456e-09,
        3.499310310189e-08,
        2.949398951969e-19,
        3.050514199686e-11,
        -1.431220599414e-09);
  }

  /** At DC the potential on either side of the surface is that of a dipole in 2π of conductor. */
  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.1, 30", "0.1, -30", "5.8e7, 0", "1e-4, 1e-3"})
  void aGroundedWireAtDirectCurrentHasThePotentialOfItsEnds(double conductivity, double z) {
    int pieces = 2000;
    Random random = new Random(1);
    Points wire =
        Loop.points(
            IntStream.range(0, pieces)
                .mapToObj(i -> new double[] {(i + 0.5) / pieces, 0, 0})
                .toList());
    Points targets =
        Loop.points(
            Stream.generate(
                    () ->
                        new double[] {100 * random.nextDouble(), 5 + 100 * random.nextDouble(), z})
                .limit(500)
                .toList());
    double[] q = new double[6 * pieces];
    Arrays.setAll(q, at -> QX[at % 6] / pieces);
    double[] expected = new double[6 * targets.size()];
    for (int t = 0; t < targets.size(); t++) {
      for (int end = 0; end < 2; end++) {
        double[] offset = {targets.x(t) - end, targets.y(t), z};
        double r = Math.hypot(Math.hypot(offset[0], offset[1]), z);
        for (int axis = 0; axis < 3; axis++) {
          expected[6 * t + 2 * axis] +=
              (2 * end - 1) * offset[axis] / (2 * Math.PI * conductivity * r * r * r);
        }
      }
    }
    assertField(ground(conductivity, 1e-20), wire, Moments.electric(q), targets, expected);
  }

  /**
   * A dipole at height h adds to the grounded one's field that of itself and its opposite image.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-9, 1e-6, 1e-3})
  void aDipoleJustOffTheSurface(double height) {
    Medium medium = ground(0.1, 0.01);
    double charges =
        6 * height / (4 * Math.PI * medium.omega() * medium.permittivity(0).re() * 1e8);
    assertField(
        medium,
        at(0, 0, height),
        Moments.electric(QX),
        at(100, 0, 0),
        3.183098599887e-06,
        6.256870110072e-11,
        0,
        0,
        3.585807153910e-15,
        -6.283136603930e-11 - charges);
  }

  @Test
  void sixtyThreeBeds() {
    double[] interfaces = new double[63];
    Arrays.setAll(interfaces, i -> -0.5 * i);
    Layer[] layers = new Layer[64];
    Arrays.setAll(
        layers,
        l -> l == 0 ? Stacks.AIR : Stacks.conductor(new double[] {0.02, 0.5, 0.1}[(l - 1) % 3]));
    assertField(
        Medium.builder().frequency(2e4).interfaces(interfaces).layers(layers).build(),
        at(0, 0, -0.25),
        Moments.magnetic(QZ),
        at(60, 0, -0.25),
        0,
        0,
        4.519853325183e-08,
        -1.051440559084e-06,
        0,
        0);
  }

  @Test
  void aSmallJobMayBeHundredsOfWavelengthsWide() {
    Medium soil =
        Medium.builder()
            .frequency(7e6)
            .interfaces(0)
            .layers(Stacks.AIR, Layer.of(13).withConductivity(5e-3))
            .build();
    assertField(
        soil,
        at(0, 0, 10),
        Moments.electric(QZ),
        at(4000, 0, 2),
        1.242378843684e-05,
        -1.023477918789e-05,
        0,
        0,
        6.413669415387e-05,
        -2.559492505175e-05);
    Medium slab =
        Medium.builder()
            .frequency(30e9)
            .interfaces(0, -1e-3)
            .layers(Stacks.AIR, Layer.of(12.6), Layer.pec())
            .build();
    assertField(
        slab,
        at(0, 0, 0),
        Moments.electric(QX),
        at(1.6, 0, 0),
        -3.813161966346e+05,
        -6.371352299793e+05,
        0,
        0,
        6.887622618497e+05,
        -4.117525319414e+05);
  }

  /** At a gap of one wavelength the centre is a node of the mode, and at 1.5 a crest. */
  @Test
  void aCavityAtCutoffHasItsFiniteLimitOrIsRefused() {
    double[] centre = new double[3];
    Complex below = new GreenFunction(cavity(1 - 1e-7)).matrix(centre, centre)[0][0];
    Complex above = new GreenFunction(cavity(1 + 1e-7)).matrix(centre, centre)[0][0];
    Complex limit = below.plus(above).times(0.5);
    assertField(
        cavity(1),
        at(0, 0, 0),
        Moments.electric(QX),
        at(0, 0, 0),
        limit.re(),
        limit.im(),
        0,
        0,
        0,
        0);
    String refusal =
        assertThrows(
                InvalidInputException.class,
                () ->
                    LayeredFmm.solve(
                        cavity(1.5), at(0, 0, 0), Moments.electric(QX), Settings.defaults()))
            .getMessage();
    assertTrue(refusal.contains("mode 3"), refusal);
  }

  private static Medium cavity(double gap) {
    return Medium.builder()
        .units(Units.NORMALIZED)
        .wavelength(1)
        .interfaces(gap / 2, -gap / 2)
        .layers(Layer.pec(), Stacks.AIR, Layer.pec())
        .build();
  }

  @Test
  void aTargetTwoHundredSkinDepthsAwayGetsItsField() {
    Medium sea = Stacks.normalized().layers(Stacks.conductor(100)).build();
    double r = 200 / sea.wavenumber(0).im();
    Complex ez = new GreenFunction(sea).matrix(new double[] {r, 0, 0}, new double[3])[2][2];
    assertField(sea, at(0, 0, 0), Moments.electric(QZ), at(r, 0, 0), 0, 0, 0, 0, ez.re(), ez.im());
  }
}
