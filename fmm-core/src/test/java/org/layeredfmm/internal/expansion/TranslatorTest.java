package org.layeredfmm.internal.expansion;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.Matrices;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/** Each translation against the closed form, with boxes of side 1 at the level of M2L. */
class TranslatorTest {
  private static final int ORDER = 40;
  private static final double[] ORIGIN = {0, 0, 0};

  private final OperatorCache cache = new OperatorCache();

  static Stream<Medium> media() {
    Layer lossy = Layer.of(new Complex(2, 3)).withMu(new Complex(1.5, 0.1));
    return Stream.of(
        unbounded(1e-18, Stacks.AIR),
        unbounded(1e-6, lossy),
        unbounded(1, lossy),
        unbounded(1, Stacks.SILVER),
        unbounded(20, Stacks.AIR));
  }

  private static Medium unbounded(double omega, Layer layer) {
    return Stacks.normalized().omega(omega).layers(layer).build();
  }

  @ParameterizedTest
  @MethodSource("media")
  void multipoleToLocal(Medium medium) {
    for (int[] d : new int[][] {{0, 0, 2}, {0, 0, -3}, {2, 0, 0}, {-1, 3, -2}}) {
      Probe source =
          Probe.in(medium, 0, 1, ORIGIN, d[0] == 2 ? ORIGIN : new double[] {0.3, -0.2, 0.4});
      Probe target = Probe.in(medium, 0, 1, new double[] {d[0], d[1], d[2]}, -0.1, 0.45, 0.3);
      assertExact(
          source,
          target,
          source.matrixTo(
              target,
              ORDER,
              multipole -> shift(medium, Shift.M2L, 1, d[0], d[1], d[2], multipole)));
    }
  }

  @ParameterizedTest
  @MethodSource("media")
  void multipoleToMultipole(Medium medium) {
    Probe source = Probe.in(medium, 0, 0.5, new double[] {0.25, -0.25, 10 / 64.0}, 0.3, 0.4, -0.2);
    Probe target = Probe.in(medium, 0, 1, new double[] {2, 1, 0}, 0.2, 0.1, -0.4);
    assertExact(
        source,
        target,
        source.matrixTo(
            target,
            ORDER,
            child ->
                shift(
                    medium,
                    Shift.M2L,
                    1,
                    2,
                    1,
                    0,
                    shift(medium, Shift.M2M, 0.5, -16, 16, -10, child))));
  }

  @ParameterizedTest
  @MethodSource("media")
  void localToLocal(Medium medium) {
    Probe source = Probe.in(medium, 0, 1, ORIGIN, 0.2, 0.1, -0.4);
    Probe target = Probe.in(medium, 0, 0.5, new double[] {1.75, 1.25, -19 / 64.0}, 0.3, -0.4, 0.2);
    assertExact(
        source,
        target,
        source.matrixTo(
            target,
            ORDER,
            multipole ->
                shift(
                    medium,
                    Shift.L2L,
                    1,
                    -16,
                    16,
                    -19,
                    shift(medium, Shift.M2L, 1, 2, 1, 0, multipole))));
  }

  /** Corners that face each other make the series in m converge slowest. */
  @ParameterizedTest
  @MethodSource("media")
  void theBandKeepsToTheTolerance(Medium medium) {
    for (int[] d : new int[][] {{2, 0, 0}, {2, 1, 0}, {2, 1, 1}, {3, 0, 2}}) {
      for (double tolerance : new double[] {1e-3, 1e-8}) {
        int band =
            new Truncation(medium.wavenumber(0), 32, tolerance, false, OptionalInt.empty())
                .band(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
        assertTrue(band < 30 || medium.wavenumber(0).abs() > 2.5, "band " + band);
        Probe source = Probe.in(medium, 0, 1, ORIGIN, 0.5, 0.5, -0.5);
        Probe target = Probe.in(medium, 0, 1, new double[] {d[0], d[1], d[2]}, -0.5, 0.5, -0.5);
        Matrices.assertClose(
            source.matrixTo(
                target, ORDER, from -> shift(medium, Shift.M2L, 1, d[0], d[1], d[2], from)),
            source.matrixTo(
                target, ORDER, from -> shift(medium, Shift.M2L, 1, d[0], d[1], d[2], band, from)),
            tolerance,
            "band " + band);
      }
    }
  }

  /**
   * With e^(−iωt) the standing wave is the real part of E from q and H from m, else the imaginary.
   */
  @Test
  void standingWavesPassBetweenBoxesThatTouch() {
    Medium medium = unbounded(1.3, Stacks.AIR);
    Probe source = Probe.in(medium, 0, 1, ORIGIN, 0.5, 0.1, -0.4);
    Probe target = Probe.in(medium, 0, 1, new double[] {1, 0, -1}, -0.45, 0.3, 0.5);
    Complex[][] whole = new GreenFunction(medium).matrix(target.point(), source.point());
    Matrices.assertClose(
        Matrices.of(
            (i, j) ->
                i / 3 == j / 3 ? Complex.real(whole[i][j].re()) : new Complex(0, whole[i][j].im())),
        source.matrixTo(target, ORDER, from -> shift(medium, Shift.STANDING, 1, 1, 0, -1, from)),
        1e-11,
        "standing wave");
  }

  private double[] shift(
      Medium medium, Shift shift, double side, int dx, int dy, int dz, double[] from) {
    return shift(medium, shift, side, dx, dy, dz, ORDER, from);
  }

  private double[] shift(
      Medium medium, Shift shift, double side, int dx, int dy, int dz, int band, double[] from) {
    Translator translator = new Translator(cache, medium.wavenumber(0));
    double[] to = Harmonics.expansion(ORDER);
    translator.add(shift, side, dx, dy, dz, ORDER, band, from, to);
    translator.flush();
    return to;
  }

  private static void assertExact(Probe source, Probe target, Complex[][] found) {
    Matrices.assertClose(
        new GreenFunction(source.medium()).matrix(target.point(), source.point()),
        found,
        1e-11,
        "k = " + source.medium().wavenumber(0));
  }
}
