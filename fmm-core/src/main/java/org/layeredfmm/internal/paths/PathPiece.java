package org.layeredfmm.internal.paths;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

/**
 * A smooth piece of a path, for its parameter from 0 to 1.
 *
 * @param waves the waves at some values of the parameter, weighted by the path's derivative
 * @param panels into how many equal panels it is cut at first
 */
record PathPiece(Function<double[], List<CylindricalWave>> waves, int panels) {
  /** The longest of Gauss's rules in use follows a wave through this phase. */
  private static final double PANEL_RADIANS = 60;

  /** A piece along which the waves change their phase by so many radians. */
  static int panelsFor(double radians) {
    return 1 + (int) (radians / PANEL_RADIANS);
  }

  /**
   * A curve in the kρ plane.
   *
   * @param densities the waves of unit weight at some points
   */
  static PathPiece curve(
      Function<List<Complex>, List<CylindricalWave>> densities,
      DoubleFunction<Complex> kRho,
      DoubleFunction<Complex> slope,
      int panels) {
    return new PathPiece(
        at -> {
          List<CylindricalWave> waves = densities.apply(Arrays.stream(at).mapToObj(kRho).toList());
          // J is the mean of the two Hankel functions.
          double share = waves.get(0).kind() == Bessel.Kind.J ? 1 : 0.5;
          return IntStream.range(0, at.length)
              .mapToObj(i -> waves.get(i).times(slope.apply(at[i]).times(share)))
              .toList();
        },
        panels);
  }

  /** A straight line, for waves that travel up to a distance. */
  static PathPiece line(
      Function<List<Complex>, List<CylindricalWave>> densities,
      Complex from,
      Complex to,
      double distance) {
    Complex span = to.minus(from);
    return curve(
        densities, t -> from.plus(span.times(t)), t -> span, panelsFor(span.abs() * distance));
  }

  /** From 0 to end − i·depth, below the singularities on the real axis. */
  static List<PathPiece> dipped(
      Function<List<Complex>, List<CylindricalWave>> densities,
      double end,
      double depth,
      double distance) {
    Complex corner = new Complex(depth, -depth);
    return List.of(
        line(densities, Complex.ZERO, corner, distance),
        line(densities, corner, new Complex(end, -depth), distance));
  }
}
