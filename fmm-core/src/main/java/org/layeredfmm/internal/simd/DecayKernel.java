package org.layeredfmm.internal.simd;

/**
 * Sums (strength/distance³)² or (strength/distance)² over some sources at each target of a tile,
 * and finds the largest term. A tile has a column for each target.
 */
public interface DecayKernel {
  int WIDTH = 64;

  /** The entries of a source: x, y, z and its strength. */
  int ITEM = 4;

  int X = 0;
  int Y = WIDTH;
  int Z = 2 * WIDTH;
  int SUM = 3 * WIDTH;
  int LARGEST = 4 * WIDTH;
  int LARGEST_ITEM = 5 * WIDTH;
  int ROWS = 6;

  /** The fastest kernel this JVM can run. */
  static DecayKernel best() {
    return Simd.ENABLED ? new VectorDecayKernel() : new ScalarDecayKernel();
  }

  /**
   * Fills the last three rows, from the sources whose squared distance is at least {@code inner}
   * and below {@code outer}.
   */
  void sum(
      double[] tile,
      int count,
      double[] items,
      int itemCount,
      double inner,
      double outer,
      boolean cubed);
}
