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
   * Fills the rows of order m of {@code waves}, a column for each point, with radial_n·Q_n times
   * the sectoral harmonics, where Q_m = 1 and Q_n = α_n·z·Q_(n−1) − β_n·r²·Q_(n−2). {@code points}
   * has the rows z, r², sectoral cos, sectoral sin; {@code recurrence} holds α and β for each n.
   */
  void harmonics(
      int m,
      int order,
      int count,
      int width,
      double[] points,
      double[] recurrence,
      double[] radial,
      double[] waves);
}
