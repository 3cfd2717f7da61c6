package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.HALVES;

/** The horizontal offset of some translations, and the turn that takes it onto +x. */
final class Direction {
  final int dx;
  final int dy;

  private final double[][] turns = new double[HALVES][0];
  private int order;

  Direction(int dx, int dy) {
    this.dx = dx;
    this.dy = dy;
  }

  /** Whether an offset of the same length is this one or its opposite. */
  boolean isAlong(int otherX, int otherY) {
    return dx * otherY == dy * otherX;
  }

  /** By half: cos mφ for each function of a spectrum, and then sin mφ. */
  double[][] turns(int leastOrder) {
    if (order < leastOrder) {
      order = leastOrder;
      fillTurns();
    }
    return turns;
  }

  private void fillTurns() {
    for (int half = 0; half < HALVES; half++) {
      turns[half] = new double[2 * SpectralBasis.length(half, order)];
    }
    double rho = Math.sqrt(dx * dx + dy * dy);
    double x = rho == 0 ? 1 : dx / rho;
    double y = rho == 0 ? 0 : dy / rho;
    double cos = 1;
    double sin = 0;
    for (int m = 0; m <= order; m++) {
      double[] turn = turns[m % 2];
      for (int j = 0; j < SpectralBasis.count(m, order); j++) {
        int at = SpectralBasis.index(m, j);
        turn[at] = cos;

        turn[turn.length / 2 + at] = sin;
      }
      double next = cos * x - sin * y;
      sin = sin * x + cos * y;
      cos = next;
    }
  }
}
