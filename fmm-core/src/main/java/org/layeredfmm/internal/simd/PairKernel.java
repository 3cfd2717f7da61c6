package org.layeredfmm.internal.simd;

/**
 * The free-space interaction of one target with a tile of sources.
 *
 * <p>A tile is one array of {@link #ROWS} rows, each with a column for every source. With d the
 * offset from source to target, r = |d|, g = e^(ikr)/r and w = i/(kr):
 *
 * <pre>
 *   dyad(v) = A·v + B·d·(d·v)    A = g·(1 + w + w²)    B = −g·(1 + 3w + 3w²)/r²
 *   curl(v) = C·d × v            C = g·(1 + w)/r
 * </pre>
 *
 * <p>{@link #prepare} leaves d, A, B and C in the tile; the other methods apply them, in either
 * direction. A complex vector takes six rows or entries: x re, x im, y re and so on. Column counts
 * are multiples of {@link Simd#LANES}.
 */
public interface PairKernel {
  /** Columns of a tile; the rows in use then stay in the first-level cache. */
  int WIDTH = 96;

  /** Closer points count as coincident, and their term is left out: 1/r⁵ would overflow. */
  double COINCIDENT = 1e-50;

  int X = 0;
  int Y = WIDTH;
  int Z = 2 * WIDTH;
  int DX = 3 * WIDTH;
  int DY = 4 * WIDTH;
  int DZ = 5 * WIDTH;
  int INVERSE = 6 * WIDTH;
  int A_RE = 7 * WIDTH;
  int A_IM = 8 * WIDTH;
  int B_RE = 9 * WIDTH;
  int B_IM = 10 * WIDTH;
  int ELECTRIC_MOMENT = 11 * WIDTH;
  int ELECTRIC_FIELD = 17 * WIDTH;
  int PARTIAL_SUMS = 23 * WIDTH;
  int C_RE = 24 * WIDTH;
  int C_IM = 25 * WIDTH;
  int MAGNETIC_MOMENT = 26 * WIDTH;
  int MAGNETIC_FIELD = 32 * WIDTH;
  int ROWS = 38;

  /** The fastest kernel this JVM can run. */
  static PairKernel best() {
    return Simd.ENABLED ? new VectorPairKernel() : new ScalarPairKernel();
  }

  /** Forms d, A, B and C for a target at most {@code farthest} from every source. */
  void prepare(
      double[] tile,
      int count,
      double x,
      double y,
      double z,
      double kRe,
      double kIm,
      double farthest);

  /** Adds the sum of dyad(moment) over the columns to {@code field[at..at+5]}. */
  void dyadToTarget(double[] tile, int count, int momentRow, double[] field, int at);

  /** Adds {@code sign} times the sum of curl(moment) over the columns to the target's field. */
  void curlToTarget(double[] tile, int count, int momentRow, double sign, double[] field, int at);

  /** Adds dyad of the target's {@code moment[at..at+5]} to each column's field. */
  void dyadToSources(double[] tile, int count, double[] moment, int at, int fieldRow);

  /** Adds {@code sign} times C·d × the target's moment to each column's field. */
  void curlToSources(double[] tile, int count, double[] moment, int at, double sign, int fieldRow);
}
