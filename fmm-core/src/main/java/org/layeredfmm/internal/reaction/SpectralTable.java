package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SommerfeldMoments.WIDTH;

import org.layeredfmm.internal.expansion.Harmonics;

/**
 * The O(p⁴) table of one translation along +x, from the source's spectrum to the target's, both in
 * the {@link SpectralBasis}. It is assembled from the moments without any further integral:
 *
 * <ul>
 *   <li>∫ e^(i·k_ρ·ρ·cos α)·cos mα·cos μα dα = π·(I_|m−μ| + I_(m+μ)) with I_M = i^M·J_M(k_ρ·ρ), and
 *       the difference for two sines;
 *   <li>a product of two Chebyshev polynomials is a sum of two; see {@link ChebyshevScale}.
 * </ul>
 *
 * <p>The waves are even or odd about the plane y = 0, and TM or TE. These four kinds do not mix.
 */
final class SpectralTable {
  static final int BLOCKS = 4;

  /**
   * Even TM, odd TM, even TE, odd TE; each with its rows of real and of imaginary parts in turn.
   */
  final double[][] blocks = new double[BLOCKS][0];

  /** The distance between rows. */
  int stride;

  /** δ^(2l). */
  private final double[] lowWeights = new double[Harmonics.MAX_ORDER / 2 + 1];

  static boolean isTm(int block) {
    return block < 2;
  }

  void assemble(SommerfeldMoments moments, int order) {
    stride = SpectralBasis.size(order);
    for (int block = 0; block < BLOCKS; block++) {
      if (blocks[block].length < 2 * stride * stride) {
        blocks[block] = new double[2 * stride * stride];
      }
    }
    int[][] indices = new int[order + 1][];
    for (int m = 0; m <= order; m++) {
      indices[m] = new int[SpectralBasis.count(m, order)];
      for (int j = 0; j < indices[m].length; j++) {
        indices[m][j] = SpectralBasis.index(m, j);
      }
    }
    lowWeights[0] = 1;
    for (int l = 1; l < lowWeights.length; l++) {
      lowWeights[l] = lowWeights[l - 1] * moments.chebyshev.lowerWeight(l);
    }
    double[][][] raised = moments.raised(order);
    for (int mu = 0; mu <= order; mu++) {
      for (int m = 0; m <= order; m++) {
        int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
        int difference = Math.abs(m - mu);
        fill(
            indices[mu],
            indices[m],
            raised[difference][(power - SommerfeldMoments.power(difference)) / 2],
            raised[m + mu][(power - SommerfeldMoments.power(m + mu)) / 2]);
      }
    }
  }

  private void fill(int[] rows, int[] columns, double[] difference, double[] sum) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        int kind = SommerfeldMoments.kind(i % 2, j % 2);
        int high = WIDTH * (i / 2 + j / 2) + kind;
        int low = WIDTH * Math.abs(i / 2 - j / 2) + kind;
        double weight = lowWeights[Math.min(i, j) / 2];
        for (int part = 0; part < 2; part++) {
          int at = (2 * rows[i] + part) * stride + columns[j];
          double tmDifference = difference[high + part] + weight * difference[low + part];
          double tmSum = sum[high + part] + weight * sum[low + part];
          double teDifference = difference[high + part + 2] + weight * difference[low + part + 2];
          double teSum = sum[high + part + 2] + weight * sum[low + part + 2];
          // An even wave has TM ∝ cos mα and TE ∝ sin mα; an odd one the reverse.
          blocks[0][at] = tmDifference + tmSum;
          blocks[1][at] = tmDifference - tmSum;
          blocks[2][at] = teDifference - teSum;
          blocks[3][at] = teDifference + teSum;
        }
      }
    }
  }
}
