package org.layeredfmm.internal.simd;

/**
 * Convolutions in the azimuthal order for {@link #WAVES} cylindrical waves at once.
 *
 * <p>A <em>value</em> is a complex number for each wave: their real parts, then their imaginary
 * parts. A row of a shift has one value. A row of an expansion has two, one for each helicity.
 */
public interface BundleKernel {
  int WAVES = 8;

  /** The doubles of a value, and of an expansion's row. */
  int VALUE = 2 * WAVES;

  int ROW = 2 * VALUE;

  /** The fastest kernel this JVM can run. */
  static BundleKernel best() {
    return Simd.ENABLED && Simd.LANES <= WAVES
        ? new VectorBundleKernel()
        : new ScalarBundleKernel();
  }

  /** out[n] += Σ shift[n − m + inRows − 1]·in[m], for rows counted from the two offsets. */
  void convolve(
      double[] shift, double[] in, int inAt, int inRows, double[] out, int outAt, int outRows);

  /** out[n] += shift[n]·in[n], for all rows. */
  void multiplyAdd(double[] shift, double[] in, double[] out);

  /** Adds each helicity times the first value of the weights, and the other times the second. */
  void mix(double[] weights, double[] in, double[] out);

  /**
   * One step of a Fourier transform on the rows j and j + half, which have {@code width} doubles.
   * Forward, (x, y) becomes (x + y, w·(x − y)); backward, (x + w̄·y, x − w̄·y).
   *
   * @param turns has w for the row j, as re and im, from {@code 2·j·step} on
   */
  void butterflies(
      double[] rows, int at, int half, int width, double[] turns, int step, boolean forward);
}
