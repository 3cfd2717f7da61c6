package org.layeredfmm.internal.math;

import org.layeredfmm.model.Complex;

/**
 * Integrates f(x) e^(iωx) over [−1, 1] from a smooth f at Gauss's points, however large ω is. The
 * Legendre series of f is integrated term by term: ∫ Pₙ(x) e^(iωx) dx = 2 iⁿ jₙ(ω).
 */
public final class FilonRule {
  /** The number of points, and of terms in the series. */
  public static final int POINTS = 24;

  private static final GaussRule GAUSS = new GaussRule(POINTS);

  /** By degree and point: what a value adds to a coefficient of the series. */
  private static final double[][] TRANSFORM = new double[POINTS][POINTS];

  static {
    for (int j = 0; j < POINTS; j++) {
      double[] p = GaussRule.legendre(POINTS, GAUSS.node(j));
      for (int n = 0; n < POINTS; n++) {
        TRANSFORM[n][j] = (n + 0.5) * p[n] * GAUSS.weight(j);
      }
    }
  }

  private FilonRule() {}

  /** Returns a point of the rule. */
  public static double node(int point) {
    return GAUSS.node(point);
  }

  /** Returns what the value at a point adds to the Legendre coefficient of a degree. */
  public static double share(int degree, int point) {
    return TRANSFORM[degree][point];
  }

  /** Returns the weights for values that include the factor e^(iωx), for ω above zero. */
  public static Complex[] weights(double omega) {
    double[] bessel = sphericalBessel(omega);
    Complex[] weights = new Complex[POINTS];
    for (int j = 0; j < POINTS; j++) {
      double[] parts = new double[2];
      for (int n = 0; n < POINTS; n++) {
        parts[n % 2] += (n % 4 < 2 ? 2 : -2) * bessel[n] * TRANSFORM[n][j];
      }
      weights[j] =
          new Complex(parts[0], parts[1]).times(new Complex(0, -omega * GAUSS.node(j)).exp());
    }
    return weights;
  }

  /** The recurrence is stable upward as far as n = ω. Beyond it, the ratios are stable downward. */
  private static double[] sphericalBessel(double omega) {
    double[] ratios = new double[3 * POINTS + 1];
    for (int n = ratios.length - 2; n > omega; n--) {
      ratios[n] = omega / (2 * n + 1 - omega * ratios[n + 1]);
    }
    double[] j = new double[POINTS];
    j[0] = Math.sin(omega) / omega;
    for (int n = 1; n < POINTS; n++) {
      double before = n == 1 ? Math.cos(omega) / omega : j[n - 2];
      j[n] = n > omega ? ratios[n] * j[n - 1] : (2 * n - 1) / omega * j[n - 1] - before;
    }
    return j;
  }
}
