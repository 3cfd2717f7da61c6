package org.layeredfmm.internal.simd;

/**
 * {@link ClosePairKernel} in single precision, with twice the lanes, and with the curl too:
 *
 * <pre>dyad(v) = A·v + B·d·(d·v)      curl(v) = A·d × v      A = P(r²)/r³      B = Q(r²)/r⁵</pre>
 *
 * <p>A vector has a seventh entry beside its six parts. For a moment that is its squared length,
 * and for a field the sum of its terms' squared sizes, from which the rounding error follows.
 *
 * <p>A tile has a column for each source. The methods take the columns from {@code from} to before
 * {@code to}, both multiples of {@link #LANES}, and the target whose x, y, z and moment start at
 * {@code points[at]}.
 */
public interface FloatPairKernel {
  int LANES = 2 * Simd.LANES;

  /** Columns of a tile, which then fits a first-level cache of 32 KB. */
  int WIDTH = 336;

  /** The entries of a vector. */
  int ENTRIES = 7;

  /** The entries of a target. */
  int POINT = 3 + ENTRIES;

  int X = 0;
  int Y = WIDTH;
  int Z = 2 * WIDTH;
  int MOMENT = 3 * WIDTH;

  /** The squared distance below which a column's pair is left to the caller. */
  int LIMIT = 10 * WIDTH;

  int A = 11 * WIDTH;
  int B = 12 * WIDTH;
  int FIELD = 13 * WIDTH;
  int ROWS = 20;

  /** The fastest kernel this JVM can run. */
  static FloatPairKernel best() {
    return Simd.ENABLED ? new VectorFloatPairKernel() : new ScalarFloatPairKernel();
  }

  /**
   * Forms A and B, which are zero below the limit. Lists the first column of each group of lanes
   * that has such a pair, and returns their number.
   *
   * @param series {@link ClosePairKernel#TERMS} coefficients of P, then those of Q
   */
  int prepare(float[] tile, int from, int to, float[] points, int at, float[] series, int[] groups);

  /** Adds dyad(moment) over the columns to seven groups of lanes, from {@code sums[out]} on. */
  void dyadToTarget(float[] tile, int from, int to, float[] points, int at, float[] sums, int out);

  /** The same for the curl. */
  void curlToTarget(float[] tile, int from, int to, float[] points, int at, float[] sums, int out);

  /** As {@link #dyadToTarget}, and adds dyad of the target's moment to each column's field. */
  void dyadBothWays(float[] tile, int from, int to, float[] points, int at, float[] sums, int out);

  /** Adds the curl of the target's moment to each column's field; d now points to the column. */
  void curlToSources(float[] tile, int from, int to, float[] points, int at);
}
