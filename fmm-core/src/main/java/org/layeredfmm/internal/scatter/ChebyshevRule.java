package org.layeredfmm.internal.scatter;

import java.util.Arrays;

/**
 * Interpolates waves in Chebyshev points, to rounding. The weights of a source add up to one and
 * keep its higher moments too, so what cancels among the sources cancels among the nodes.
 */
final class ChebyshevRule implements AxisRule {
  /** Beyond this many nodes, two shorter tiles cost less. */
  static final int MOST_NODES = 32;

  private final double[] nodes;

  ChebyshevRule(double halfLength, double wavenumber) {
    nodes = new double[nodesFor(halfLength * wavenumber)];
    int last = nodes.length - 1;
    for (int i = 0; i <= last && last > 0; i++) {
      nodes[i] = halfLength * Math.sin(Math.PI * (2 * i - last) / (2 * last));
    }
  }

  /**
   * Returns the nodes that e^(iat) needs on |t| ≤ 1, or one more than the most. With n nodes the
   * error is 4 (a/2)ⁿ / n!. For small a it is held against the wave's change, not its size.
   */
  static int nodesFor(double a) {
    int n = 1;
    double error = 2 * a;
    while (error > 1e-16 * Math.min(1, a) && n <= MOST_NODES) {
      n++;
      error *= a / (2 * n);
    }
    return n;
  }

  double node(int i) {
    return nodes[i];
  }

  @Override
  public int nodes() {
    return nodes.length;
  }

  @Override
  public int samples() {
    return nodes.length;
  }

  @Override
  public int width() {
    return nodes.length;
  }

  @Override
  public double error() {
    return 0;
  }

  /** The barycentric formula for the extrema of a Chebyshev polynomial. */
  @Override
  public void spread(double x, Stencil into) {
    double[] weights = into.re;
    int last = nodes.length - 1;
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      double distance = last == 0 ? 0 : (x - nodes[i]) / nodes[last];
      if (Math.abs(distance) < 1e-200) {
        Arrays.fill(weights, 0);
        weights[i] = 1;
        return;
      }
      weights[i] = (i % 2 == 0 ? 1 : -1) * (i == 0 || i == last ? 0.5 : 1) / distance;
      sum += weights[i];
    }
    for (int i = 0; i <= last; i++) {
      weights[i] /= sum;
    }
  }

  @Override
  public double[][] transform(double[][] line) {
    return line;
  }

  @Override
  public void gather(double k, Stencil into) {
    for (int i = 0; i < nodes.length; i++) {
      into.re[i] = Math.cos(k * nodes[i]);
      into.im[i] = Math.sin(k * nodes[i]);
    }
  }
}
