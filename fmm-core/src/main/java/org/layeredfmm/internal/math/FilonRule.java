package org.layeredfmm.internal.math;

import org.layeredfmm.model.Complex;

/**
 * Integrates f(x) e^(iωx) over [−1, 1] from a smooth f at Gauss's points, however large ω is. The
 * Legendre series of f is integrated term by term: ∫ Pₙ(x) e^(iωx) dx = 2 iⁿ jₙ(ω).
 */
public final class FilonRule {
  /** The number of points, and of terms in the series. */
  public static final int POINTS = 24;

  private static final double[] NODES = new double[POINTS];

  /** By degree and point: what a value adds to a coefficient of the series. */
  private static final double[][] TRANSFORM = new double[POINTS][POINTS];

  static {
    for (int j = 0; j < POINTS; j++) {
      double x = -Math.cos(Math.PI * (j + 0.75) / (POINTS + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 8; newton++) {
        double[] p = legendre(x);
        slope = POINTS * (p[POINTS - 1] - x * p[POINTS]) / ((1 - x) * (1 + x));
        x -= p[POINTS] / slope;
      }
      NODES[j] = x;
      double[] p = legendre(x);
      for (int n = 0; n < POINTS; n++) {
        TRANSFORM[n][j] = (2 * n + 1) * p[n] / ((1 - x) * (1 + x) * slope * slope);
      }
    }
  }

  private FilonRule() {}

  private static double[] legendre(double x) {
    double[] p = new double[POINTS + 1];
    p[0] = 1;
    p[1] = x;
    for (int n = 1; n < POINTS; n++) {
      p[n + 1] = ((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1);
    }
    return p;
  }

  /** Returns a point of the rule. */
  public static double node(int point) {
    return NODES[point];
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
      weights[j] = new Complex(parts[0], parts[1]).times(new Complex(0, -omega * NODES[j]).exp());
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
