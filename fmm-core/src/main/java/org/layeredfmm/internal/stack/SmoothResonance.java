package org.layeredfmm.internal.stack;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Complex;

/**
 * The round trips of a layer at small kρ, where the stack has a mode at or near cutoff.
 *
 * <p>Their sum is 1/D with D = 1 − R R′ e^(2i kz t), and D then vanishes at some tiny w₀ = kρ². As
 * computed, D is all rounding noise there. So on a small disc it is replaced by (w − w₀) Q(w), with
 * the same w₀ for every layer and with Q from D's values on the rim. At cutoff itself each
 * component grows as log w₀, and w₀ gets the least loss that rounding could hide. The components
 * are then finite, and where the field is finite too their logarithms cancel.
 */
public final class SmoothResonance {
  /** A layer whose |D| exceeds this at kρ = 0 has no mode near enough to matter. */
  private static final double WEAKEST = 0.01;

  /** Across the disc each k², and the phase of a round trip, change by at most this share. */
  private static final double RIM = 0.03;

  /** A series is used for |w| below this share of the rim, if |w₀| is below half of that. */
  private static final double INNER = 0.5;

  private static final int TERMS = 32;

  /** A series has converged if its last terms are below this share of the linear one. */
  private static final double CONVERGED = 1e-9;

  /** The relative error of the materials' k², by which w₀ is uncertain. */
  private static final double ROUNDING = 1e-15;

  /** D = (w − root) × the series, both in units of the rim. */
  private record Factorisation(Complex root, Complex[] series) {}

  /** A mode's w₀ and its relative error, which is one at cutoff. */
  record Detuning(Complex kRhoSquared, double error) {
    boolean isZero() {
      return error > 0.5;
    }

    /** Returns the relative error of the mode's field, which goes as log(w₀/k²). */
    double fieldError() {
      return error / Math.max(1, Math.log(error / ROUNDING));
    }
  }

  private final double rim;
  private final @Nullable Factorisation[][] factors;
  private final @Nullable Complex[] roots = new Complex[2];
  private double uncertainty;

  public SmoothResonance(Stack stack) {
    int layers = stack.layers();
    factors = new Factorisation[2][layers];
    double inverse = 0;
    double curvature = 0;
    for (int l = 0; l < layers; l++) {
      if (!stack.isPec(l)) {
        inverse = Math.max(inverse, 1 / stack.wavenumberSquared(l).abs());
        curvature += l > 0 && l < layers - 1 ? stack.thickness(l) / stack.wavenumber(l).abs() : 0;
      }
    }
    rim = RIM / Math.max(inverse, curvature);
    Complex[] atZero = denominators(stack, Stack.TE, Complex.ZERO);
    if (Arrays.stream(atZero).anyMatch(d -> d.abs() < WEAKEST)) {
      expand(stack, Stack.TE);
      expand(stack, Stack.TM);
    }
  }

  private static Complex[] denominators(Stack stack, int polarisation, Complex w) {
    Response response = Response.nearNormal(stack, w);
    Response.Sweep down = response.new Sweep(polarisation, Side.BOTTOM);
    Response.Sweep up = response.new Sweep(polarisation, Side.TOP);
    Complex[] values = new Complex[stack.layers()];
    Arrays.setAll(values, l -> Complex.ONE.over(down.resonance(l, up)));
    return values;
  }

  private void expand(Stack stack, int polarisation) {
    Complex[][] onRim = new Complex[TERMS][];
    Arrays.setAll(onRim, j -> denominators(stack, polarisation, turn(j).times(rim)));
    Complex common = null;
    for (int l = 1; l < stack.layers() - 1; l++) {
      Factorisation own = factorise(taylorSeries(onRim, l));
      if (own == null) {
        continue;
      }
      double noise = ROUNDING * stack.wavenumberSquared(l).abs() / rim;
      common = common == null ? own.root : common;
      // A layer that sees another mode than the first is left as it is.
      if (own.root.minus(common).abs() < 1e3 * noise) {
        factors[polarisation][l] = own;
        uncertainty = Math.max(uncertainty, noise);
      }
    }
    roots[polarisation] =
        common != null && common.abs() < 4 * uncertainty ? new Complex(0, uncertainty) : common;
  }

  private static Complex turn(int steps) {
    return new Complex(0, 2 * Math.PI * (steps % TERMS) / TERMS).exp();
  }

  private static Complex[] taylorSeries(Complex[][] onRim, int layer) {
    Complex[] series = new Complex[TERMS];
    for (int n = 0; n < TERMS; n++) {
      series[n] = Complex.ZERO;
      for (int j = 0; j < TERMS; j++) {
        series[n] = series[n].plus(onRim[j][layer].times(turn(j * n).conjugate()));
      }
      series[n] = series[n].times(1.0 / TERMS);
    }
    return series;
  }

  /** Finds the root near zero, if any, as the fixed point of w = −D(0) w / (D(w) − D(0)). */
  private static @Nullable Factorisation factorise(Complex[] series) {
    double slope = series[1].abs();
    if (!(series[TERMS - 1].abs() < CONVERGED * slope && series[0].abs() < INNER / 2 * slope)) {
      return null;
    }
    Complex root = Complex.ZERO;
    Complex[] quotient = new Complex[TERMS - 1];
    for (int iteration = 0; iteration < 2 * TERMS; iteration++) {
      Complex carried = Complex.ZERO;
      for (int n = TERMS - 1; n > 0; n--) {
        carried = carried.times(root).plus(series[n]);
        quotient[n - 1] = carried;
      }
      root = series[0].over(carried).times(-1);
    }
    return new Factorisation(root, quotient);
  }

  /** Returns 1/D of a layer at w = kρ²: the smooth one if there is one, or else that given. */
  public Complex at(int polarisation, int layer, Complex w, Complex computed) {
    Factorisation own = factors[polarisation][layer];
    Complex root = roots[polarisation];
    if (own == null || root == null || w.abs() > INNER * rim) {
      return computed;
    }
    Complex share = w.times(1 / rim);
    Complex sum = Complex.ZERO;
    for (int n = own.series.length - 1; n >= 0; n--) {
      sum = sum.times(share).plus(own.series[n]);
    }
    return Complex.ONE.over(sum.times(share.minus(root)));
  }

  /** Returns the mode near cutoff, if any. TE and TM reach cutoff together. */
  Optional<Detuning> detuning() {
    return Optional.ofNullable(roots[Stack.TE])
        .map(root -> new Detuning(root.times(rim), uncertainty / root.abs()));
  }
}
