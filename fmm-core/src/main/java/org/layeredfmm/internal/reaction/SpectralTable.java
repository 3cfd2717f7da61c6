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

  /** The parts of each block: real, imaginary and their sum, for Karatsuba's three products. */
  static final int PARTS = 3;

  /** Even TM, odd TM, even TE, odd TE; each with one square matrix for each part. */
  final double[][] blocks = new double[BLOCKS][0];

  /** By block: the distance between rows, and their number. */
  final int[] sizes = new int[BLOCKS];

  /** δ^(2l). */
  private final double[] lowWeights = new double[Harmonics.MAX_ORDER / 2 + 1];

  static boolean isTm(int block) {
    return block < 2;
  }

  /** Assembles the TM blocks and the TE blocks, each to its own order. */
  void assemble(SommerfeldMoments moments, int tmOrder, int teOrder) {
    lowWeights[0] = 1;
    for (int l = 1; l < lowWeights.length; l++) {
      lowWeights[l] = lowWeights[l - 1] * moments.chebyshev.lowerWeight(l);
    }
    double[][][] raised = moments.raised(Math.max(tmOrder, teOrder));
    assemblePair(0, raised, tmOrder);
    assemblePair(2, raised, teOrder);
  }

  private void assemblePair(int even, double[][][] raised, int order) {
    int size = SpectralBasis.size(order);
    for (int block = even; block < even + 2; block++) {
      sizes[block] = size;
      if (blocks[block].length < PARTS * size * size) {
        blocks[block] = new double[PARTS * size * size];
      }
    }
    int[][] indices = new int[order + 1][];
    for (int m = 0; m <= order; m++) {
      indices[m] = new int[SpectralBasis.count(m, order)];
      for (int j = 0; j < indices[m].length; j++) {
        indices[m][j] = SpectralBasis.index(m, j);
      }
    }
    for (int mu = 0; mu <= order; mu++) {
      for (int m = 0; m <= order; m++) {
        int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
        int difference = Math.abs(m - mu);
        fill(
            even,
            indices[mu],
            indices[m],
            raised[difference][(power - SommerfeldMoments.power(difference)) / 2],
            raised[m + mu][(power - SommerfeldMoments.power(m + mu)) / 2]);
      }
    }
  }

  private void fill(int even, int[] rows, int[] columns, double[] difference, double[] sum) {
    int size = sizes[even];
    // An even wave has TM ∝ cos mα and TE ∝ sin mα; an odd one the reverse.
    double[] cosines = blocks[isTm(even) ? even : even + 1];
    double[] sines = blocks[isTm(even) ? even + 1 : even];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        int kind = SommerfeldMoments.kind(i % 2, j % 2) + even;
        int high = WIDTH * (i / 2 + j / 2) + kind;
        int low = WIDTH * Math.abs(i / 2 - j / 2) + kind;
        double weight = lowWeights[Math.min(i, j) / 2];
        double differenceRe = difference[high] + weight * difference[low];
        double differenceIm = difference[high + 1] + weight * difference[low + 1];
        double sumRe = sum[high] + weight * sum[low];
        double sumIm = sum[high + 1] + weight * sum[low + 1];
        int at = rows[i] * size + columns[j];
        put(cosines, at, size * size, differenceRe + sumRe, differenceIm + sumIm);
        put(sines, at, size * size, differenceRe - sumRe, differenceIm - sumIm);
      }
    }
  }

  private static void put(double[] block, int at, int partLength, double re, double im) {
    block[at] = re;
    block[at + partLength] = im;
    block[at + 2 * partLength] = re + im;
  }
}
