package org.layeredfmm.internal.math;

/** Gauss and Legendre's quadrature rule on [−1, 1]. */
public final class GaussRule {
  private final double[] nodes;
  private final double[] weights;

  public GaussRule(int points) {
    nodes = new double[points];
    weights = new double[points];
    for (int j = 0; j < points; j++) {
      double x = -Math.cos(Math.PI * (j + 0.75) / (points + 0.5));
      double slope = 0;
      for (int newton = 0; newton < 8; newton++) {
        double[] p = legendre(points, x);
        slope = points * (p[points - 1] - x * p[points]) / ((1 - x) * (1 + x));
        x -= p[points] / slope;
      }
      nodes[j] = x;
      weights[j] = 2 / ((1 - x) * (1 + x) * slope * slope);
    }
  }

  /** Legendre's polynomials up to a degree of at least 1. */
  static double[] legendre(int degree, double x) {
    double[] p = new double[degree + 1];
    p[0] = 1;
    p[1] = x;
    for (int n = 1; n < degree; n++) {
      p[n + 1] = ((2 * n + 1) * x * p[n] - n * p[n - 1]) / (n + 1);
    }
    return p;
  }

  public int size() {
    return nodes.length;
  }

  public double node(int point) {
    return nodes[point];
  }

  public double weight(int point) {
    return weights[point];
  }
}
