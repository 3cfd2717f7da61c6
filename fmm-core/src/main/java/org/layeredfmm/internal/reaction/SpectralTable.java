package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SommerfeldMoments.WIDTH;

import java.util.function.IntBinaryOperator;

/**
 * The O(p⁴) table of one translation along +x, from the source's spectrum to the target's, both in
 * the {@link SpectralBasis}. Its entries come from the moments without any further integral:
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
  private final double[][][] raised;

  /** δ^(2l). */
  private final double[] lowWeights;

  SpectralTable(SommerfeldMoments moments, int order) {
    raised = moments.raised(order);
    lowWeights = new double[order / 2 + 1];
    lowWeights[0] = 1;
    for (int l = 1; l < lowWeights.length; l++) {
      lowWeights[l] = lowWeights[l - 1] * moments.chebyshev.lowerWeight(l);
    }
  }

  /** Where entries go: by m and j, the offsets of a function's row and of its column. */
  record Places(int[][] rows, int[][] columns, int toOdd) {
    static int[][] byFunction(int order, IntBinaryOperator place) {
      int[][] places = new int[order + 1][];
      for (int m = 0; m <= order; m++) {
        places[m] = new int[SpectralBasis.count(m, order)];
        for (int j = 0; j < places[m].length; j++) {
          places[m][j] = place.applyAsInt(m, j);
        }
      }
      return places;
    }
  }

  /** Writes the entries from the source's azimuthal order m, as rows, to the target's μ. */
  void write(int polarisation, int m, int mu, Places places, double[] out) {
    int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
    double[] difference = moments(Math.abs(m - mu), power);
    double[] sum = moments(m + mu, power);
    int[] rows = places.rows[m];
    int[] columns = places.columns[mu];
    // An even wave has TM ∝ cos mα and TE ∝ sin mα; an odd one the reverse.
    int cosines = polarisation == SpectralBasis.TM ? 0 : places.toOdd;
    int sines = places.toOdd - cosines;
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < columns.length; i++) {
        int at = rows[j] + columns[i];
        int kind = SommerfeldMoments.kind(i & 1, j & 1) + 2 * polarisation;
        int high = WIDTH * ((i >> 1) + (j >> 1)) + kind;
        int low = WIDTH * Math.abs((i >> 1) - (j >> 1)) + kind;
        double weight = lowWeights[Math.min(i, j) >> 1];
        double differenceRe = difference[high] + weight * difference[low];
        double differenceIm = difference[high + 1] + weight * difference[low + 1];
        double sumRe = sum[high] + weight * sum[low];
        double sumIm = sum[high + 1] + weight * sum[low + 1];
        out[cosines + at] = differenceRe + sumRe;
        out[cosines + at + 1] = differenceIm + sumIm;
        out[sines + at] = differenceRe - sumRe;
        out[sines + at + 1] = differenceIm - sumIm;
      }
    }
  }

  private double[] moments(int besselOrder, int power) {
    return raised[besselOrder][(power - SommerfeldMoments.power(besselOrder)) / 2];
  }
}
