package org.layeredfmm.internal.simd;

/**
 * The O(p²) steps around the matrix products of an expansion.
 *
 * <p>An expansion has a row for each real harmonic: n² + m for cos mφ and n² + n + m for sin mφ. A
 * row is a quad (a re, a im, b re, b im). A panel holds several expansions side by side.
 */
public interface WaveKernel {
  /** The fastest kernel this JVM can run. A quad must fit a register. */
  static WaveKernel best() {
    return Simd.ENABLED && Simd.LANES >= 4 ? new VectorWaveKernel() : new ScalarWaveKernel();
  }

  /**
   * Turns the scalar coaxial translation y of one order m into that of the vector waves:
   *
   * <pre>out_n = y_n + kd·(up_n·y_(n+1) + down_n·y_(n−1) ± twist_n·(y_n with a ↔ b, cos ↔ sin))
   * </pre>
   *
   * <p>Each of the {@code rows + 1} degrees of {@code scalar} has four panel rows: the cos and sin
   * parts of u, then those of v, with y = u + iv. {@code coupling} holds up, down and twist for
   * each degree. A row of {@code out} gets the cos part, then the sin part.
   */
  void couple(
      int rows,
      double[] scalar,
      int width,
      double[] coupling,
      double kdRe,
      double kdIm,
      double[] out,
      int offset,
      int stride);

  /**
   * Fills a row of {@code waves} for each n from m to {@code order}, a column for each point, with
   * radial_n·Q_n, where Q_m = 1 and Q_n = α_n·z·Q_(n−1) − β_n·r²·Q_(n−2). {@code points} has the
   * rows z and r²; {@code recurrence} holds α and β for each n. Columns are written in pairs of
   * vectors, so {@code width} must be a multiple of such a pair.
   */
  void legendre(
      int m,
      int order,
      int count,
      int width,
      double[] points,
      double[] recurrence,
      double[] radial,
      double[] waves);

  /**
   * Multiplies complex numbers by factor·(x + iy), entry by entry. Each block of {@code values} has
   * {@code length} real parts and then as many imaginary ones; x and y have one entry for both.
   */
  void multiply(int blocks, int length, double factor, double[] x, double[] y, double[] values);

  /**
   * From two runs of quads u and v, writes the run of (u.a, v.a) to {@code first} and that of (u.b,
   * v.b) to {@code second}. Doing it twice gives u and v again.
   */
  void transposeQuads(int length, double[] in, int u, int v, double[] out, int first, int second);

  /** Writes u + i·v, for two runs of complex numbers. */
  void addTimesI(int length, double[] in, int u, int v, double[] out, int to);

  /**
   * From {@code length} complex numbers, writes three runs: the real parts, the imaginary ones and
   * their sums. In each, the numbers of the first and the second half alternate.
   */
  void separate(int length, double[] in, int from, double[] out, int to);

  /**
   * Karatsuba's product: from the three runs of {@link #separate}, each times the like part of a
   * matrix, writes the complex numbers in their first order.
   */
  void join(int length, double[] in, int from, double[] out, int to);
}
