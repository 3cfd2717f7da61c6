package org.layeredfmm.internal.simd;

/**
 * The real part of {@link PairKernel}'s dyad, for a real k and a small kr. With two polynomials,
 *
 * <pre>dyad(v) = A·v + B·d·(d·v)      A = P(r²)/r³      B = Q(r²)/r⁵</pre>
 *
 * <p>A tile has a column for each source, and a complex vector takes six rows or entries. Column
 * counts are multiples of {@link Simd#LANES}.
 */
public interface ClosePairKernel {
  /** Columns of a tile, which then fills most of the first-level cache. */
  int WIDTH = 200;

  /** Coefficients of each polynomial. */
  int TERMS = 6;

  int X = 0;
  int Y = WIDTH;
  int Z = 2 * WIDTH;
  int A = 3 * WIDTH;
  int B = 4 * WIDTH;
  int MOMENT = 5 * WIDTH;
  int FIELD = 11 * WIDTH;

  /** Six groups of {@link Simd#LANES} numbers, whose sums are the field at the target. */
  int PARTIAL_SUMS = 17 * WIDTH;

  int ROWS = 18;

  /** The fastest kernel this JVM can run. */
  static ClosePairKernel best() {
    return Simd.ENABLED ? new VectorClosePairKernel() : new ScalarClosePairKernel();
  }

  /** Forms A and B. {@code series} holds the coefficients of P, then those of Q. */
  void prepare(double[] tile, int count, double x, double y, double z, double[] series);

  /** Leaves the partial sums of dyad(moment) over the columns. */
  void oneWay(double[] tile, int count, double x, double y, double z);

  /** Also adds dyad of the target's {@code moment[at..at+5]} to each column's field. */
  void bothWays(double[] tile, int count, double x, double y, double z, double[] moment, int at);
}
