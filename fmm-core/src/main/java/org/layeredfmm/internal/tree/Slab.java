package org.layeredfmm.internal.tree;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The heights that the points of a surface tree can have, as each row of its boxes sees them. All
 * results are in sides and above the row's floor.
 *
 * <p>A thin layer or a sheet fills little of its boxes. Expansions about the middle of that part
 * have a smaller radius, and need up to a fifth less order.
 */
final class Slab implements Serializable {
  /** For points at any height. */
  static final Slab ALL = new Slab();

  private static final long serialVersionUID = 1L;

  /** Heights are rounded outward to such parts of a side, so that a centre is an exact double. */
  private static final int STEPS = Grid.CENTRE_STEPS / 2;

  /** Nearer the plane, too little would damp the high powers of k_ρ in a table's integrals. */
  private static final double LOWEST_CENTRE = 0.25;

  /** By level: the rows of the lowest and of the highest point, and their heights there. */
  private final long[] lowRows = new long[Grid.MAX_DEPTH + 1];

  private final long[] highRows = new long[lowRows.length];
  private final double[] lows = new double[lowRows.length];
  private final double[] highs = new double[lowRows.length];

  private Slab() {
    Arrays.fill(highs, 1);
  }

  Slab(double rootSide, double lowest, double highest) {
    for (int level = 0; level < lows.length; level++) {
      double low = Math.scalb(lowest / rootSide, level);
      double high = Math.scalb(highest / rootSide, level);
      lowRows[level] = Math.min((long) low, (1L << level) - 1);
      highRows[level] = Math.min((long) high, (1L << level) - 1);
      lows[level] = Math.floor(STEPS * (low - (double) lowRows[level])) / STEPS;
      highs[level] = Math.ceil(STEPS * (high - (double) highRows[level])) / STEPS;
    }
  }

  double low(int level, long row) {
    return row == lowRows[level] ? lows[level] : 0;
  }

  double centre(int level, long row) {
    double middle = (low(level, row) + (row == highRows[level] ? highs[level] : 1)) / 2;
    return row == 0 && middle < LOWEST_CENTRE ? LOWEST_CENTRE : middle;
  }
}
