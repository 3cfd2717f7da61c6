package org.layeredfmm.internal.simd;

/**
 * Finds the cells of one target's pairs with a tile of sources.
 *
 * <p>Let 2^e be the power of two below the larger of a pair's ρ and its vertical distance. Its cell
 * is one of {@link #ALONG} along each of those two up to 2^(e + 1), and one of half as many along a
 * third coordinate v. Its <em>key</em> is 2^e·(1 + cell/cells), whose leading bits number the cells
 * of all e.
 */
public final class CellKernel {
  public static final int ALONG = 32;

  /** The length of a tile's rows. */
  public static final int WIDTH = 256;

  /** The rows of a tile: x, y, and a source's shares of the vertical distance and of v. */
  public static final int COORDINATES = 4;

  public static final int KEYS = COORDINATES * WIDTH;

  // With q = x·SPLIT, q − q·BELOW_ONE is the power of two below x (Rump, 2009).
  static final double SPLIT = 0x1p52 + 1;
  static final double BELOW_ONE = 1 - 0x1p-53;

  /** Adding this and taking it off again rounds to a whole number. */
  static final double ROUNDER = 0x1.8p52;

  private CellKernel() {}

  /**
   * Writes the row of keys, up to a whole vector past the count.
   *
   * @param target its four coordinates
   */
  public static void locate(double[] tile, int count, double[] target, int cells) {
    if (Simd.ENABLED) {
      VectorCellKernel.locate(tile, count, target, 1.0 / cells);
    } else {
      scalarLocate(tile, count, target, cells);
    }
  }

  static void scalarLocate(double[] tile, int count, double[] target, int cells) {
    for (int j = 0; j < count; j++) {
      double dx = target[0] - tile[j];
      double dy = target[1] - tile[WIDTH + j];
      tile[KEYS + j] =
          key(
              Math.sqrt(dx * dx + dy * dy),
              target[2] + tile[2 * WIDTH + j],
              target[3] + tile[3 * WIDTH + j],
              cells);
    }
  }

  /** A pair on the face between two cells gets the even one. At distance zero the key is NaN. */
  public static double key(double rho, double vertical, double v, int cells) {
    double split = Math.max(rho, vertical) * SPLIT;
    double power = split - split * BELOW_ONE;
    double perWidth = ALONG / 2.0 / power;
    double cell =
        (Math.rint(v * perWidth / 2 - 0.5) * ALONG + Math.rint(vertical * perWidth - 0.5)) * ALONG
            + Math.rint(rho * perWidth - 0.5);
    return power + power * (cell / cells);
  }
}
