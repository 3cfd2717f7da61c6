package org.layeredfmm.internal.simd;

/**
 * Moves expansions into the columns of a panel and out again, turning each about z on the way.
 *
 * <p>A panel has a row of {@code width} doubles for each harmonic, with a quad for each expansion;
 * see {@link WaveKernel}. The methods take one degree n, whose 2n + 1 rows start at {@code at}. For
 * each m, {@code turns} has a row of cos mφ and a row of sin mφ; those of m = 0 are zero.
 */
public interface PanelKernel {
  /** Panels have a multiple of this many expansions. */
  int GROUP = 2;

  /** The fastest kernel this JVM can run. */
  static PanelKernel best() {
    if (Simd.ENABLED && Simd.LANES == 8) {
      return new VectorPanelKernel.TwoQuads();
    }
    return Simd.ENABLED && Simd.LANES == 4
        ? new VectorPanelKernel.OneQuad()
        : new ScalarPanelKernel();
  }

  /** Writes the rows with m > 0: each expansion's, turned by −φ. */
  void turnIn(int n, double[][] expansions, double[] turns, int width, double[] panel, int at);

  /** Turns the rows with m > 0 by φ and adds them to the expansions, which may repeat. */
  void turnOut(int n, double[][] expansions, double[] turns, int width, double[] panel, int at);
}
