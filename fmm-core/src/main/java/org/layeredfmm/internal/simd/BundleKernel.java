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

  /** What {@link #bessel} starts from, so that it has all the range of a double to grow in. */
  double SEED = 1e-290;

  /** The fastest kernel this JVM can run. */
  static BundleKernel best() {
    return Simd.ENABLED && Simd.LANES <= WAVES
        ? new VectorBundleKernel()
        : new ScalarBundleKernel();
  }

  /**
   * Writes Jₙ(z) to each row n of a shift's width, by Miller's recurrence down from an order. It is
   * normalised by e^(±iz) = J₀ + 2 Σ (±i)ⁿ Jₙ. Where it overflows, the first row is not finite.
   *
   * @param lanes the values 2/z and e^(±iz), and then that sign for each wave
   */
  void bessel(double[] lanes, int start, double[] rows);

  /**
   * Writes iⁿ·e^(∓inφ) times a value and the cylinders' row n to the rows ±n about the middle.
   *
   * @param cos with {@code sin}, gives φ
   */
  void spread(double[] factor, double[] cylinders, double cos, double sin, double[] rows);

  /** out[n] += Σ shift[n − m + inRows − 1]·in[m], for rows counted from the two offsets. */
  void convolve(
      double[] shift, double[] in, int inAt, int inRows, double[] out, int outAt, int outRows);

  /** out[n] += shift[n]·in[n], for all rows. */
  void multiplyAdd(double[] shift, double[] in, double[] out);

  /** Adds each helicity times the first value of the weights, and the other times the second. */
  void mix(double[] weights, double[] in, double[] out);

  /**
   * One step of a Fourier transform on so many rows of {@code width} doubles. In each run of twice
   * {@code half} rows, it joins the rows j and j + half. Forward, (x, y) becomes (x + y, w·(x −
   * y)); backward, (x + w̄·y, x − w̄·y). All sizes are powers of two.
   *
   * @param turns e^(−2πi·n/length) as re and im, of which w is e^(−πi·j/half)
   */
  void butterflies(
      double[] rows, int at, int count, int half, int width, double[] turns, boolean forward);
}
