package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.TableKernel;

/**
 * The real or the imaginary part of the O(p⁴) table of one translation along +x, from the source's
 * spectrum to the target's, both in the {@link SpectralBasis}. Its entries come from the moments
 * without any further integral:
 *
 * <ul>
 *   <li>∫ e^(i·k_ρ·ρ·cos α)·cos mα·cos μα dα = π·i^(m+μ)·((−1)^min(m, μ)·J_|m−μ| + J_(m+μ)), and
 *       the difference for two sines; the spectra carry the powers of i;
 *   <li>a product of two Chebyshev polynomials is a sum of two; see {@link ChebyshevScale}.
 * </ul>
 *
 * <p>The waves are even or odd about the plane y = 0, and TM or TE. These four kinds do not mix. An
 * instance serves one thread.
 */
final class SpectralTable {
  /** The moments without a further power of u. */
  @FunctionalInterface
  interface LowestMoments {
    /** For a Bessel order, the power of g′, and 2l plus the power of g. */
    double at(int besselOrder, int sourcePower, int index);
  }

  /** Past its first few, every so many of the functions of one m are probed. */
  private static final int PROBE_STEP = 3;

  private final LowestMoments lowest;
  private final int order;
  private final ChebyshevScale chebyshev;
  private final int polarisation;
  private final TableKernel kernel;

  private final double[] raised;

  /** By M and half the power of u: where the moments start, or 0 until they are needed. */
  private final int[] starts;

  private int used = 1;

  /** Overwrites an array that has {@link #room}. */
  SpectralTable(
      LowestMoments lowest,
      int order,
      int polarisation,
      ChebyshevScale chebyshev,
      double[] raised) {
    this.lowest = lowest;
    this.order = order;
    this.chebyshev = chebyshev;
    this.polarisation = polarisation;
    this.raised = raised;
    kernel = new TableKernel(order, chebyshev.lowerWeight(1), raised);
    starts = new int[(2 * order + 1) * (order + 1)];
  }

  /** The doubles that the moments of all powers take at most. */
  static int room(int order) {
    return 2 * (order + 2) * (order + 2) * (3 * order + 4) + 2 * Simd.LANES;
  }

  /** The doubles that the even entries of a row take, and the odd ones after them. */
  static int width(int order) {
    // The padding of each μ runs into the place of the next, and past the last.
    return Simd.padded(SpectralBasis.size(order)) + Simd.LANES;
  }

  /**
   * Writes the rows of the source's azimuthal order m, up to a degree. The columns run by μ and
   * then by function.
   *
   * @param rows by j, where a row starts
   */
  void write(int m, int degree, int[] rows, double[] out) {
    // An even wave has TM ∝ cos mα and TE ∝ sin mα; an odd one the reverse.
    int cosines = polarisation == SpectralBasis.TM ? 0 : width(degree);
    int sines = width(degree) - cosines;
    for (int mu = 0, column = 0; mu <= degree; column += SpectralBasis.count(mu++, degree)) {
      int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
      kernel.write(
          1 - 2 * (Math.min(m, mu) & 1),
          moments(Math.abs(m - mu), power),
          moments(m + mu, power),
          rows,
          SpectralBasis.count(mu, degree),
          out,
          cosines + column,
          sines + column);
    }
  }

  /**
   * Σ step·(entry·sizes)² between function j of the order m and every few functions of the order μ,
   * in both directions. An entry is the larger of the even and the odd one.
   */
  double probe(int m, int j, int mu, int count, double[][] sourceSizes, double[][] targetSizes) {
    int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
    int first = moments(Math.abs(m - mu), power);
    int second = moments(m + mu, power);
    double squares = 0;
    for (int i = 0, step = 1; i < count; step = i < 2 ? 1 : PROBE_STEP, i += step) {
      double forth = sourceSizes[m][j] * kernel.size(first, second, j, i) * targetSizes[mu][i];
      double back = sourceSizes[mu][i] * kernel.size(first, second, i, j) * targetSizes[m][j];
      squares += step * (forth * forth + back * back);
    }
    return squares;
  }

  private int moments(int besselOrder, int power) {
    int known = starts[besselOrder * (order + 1) + (power >> 1)];
    return known != 0 ? known : form(besselOrder, power);
  }

  private int form(int besselOrder, int power) {
    int lower = power > SommerfeldMoments.power(besselOrder) ? moments(besselOrder, power - 2) : 0;
    int count = 2 * SommerfeldMoments.length(power, order);
    int start = used + kernel.mirrored(count);
    used = start + count;
    for (int parity = 0; parity < 2; parity++) {
      int at = kernel.start(start, parity);
      if (lower != 0) {
        timesUSquared(kernel.start(lower, parity), at, count);
      } else {
        for (int i = 0; i < count; i++) {
          raised[at + i] = lowest.at(besselOrder, parity, i);
        }
      }
    }
    kernel.mirror(start, count);
    starts[besselOrder * (order + 1) + (power >> 1)] = start;
    return start;
  }

  private void timesUSquared(int from, int to, int count) {
    double[] x = raised;
    double middle = chebyshev.delta() / 2;
    double below = chebyshev.lowerWeight(1) / 4;
    x[to] = x[from + 2] / 2 + middle * x[from];
    x[to + 1] = x[from + 3] / 2 + middle * x[from + 1];
    for (int i = 2; i < count; i++) {
      x[to + i] = x[from + i + 2] / 4 + middle * x[from + i] + below * x[from + i - 2];
    }
  }
}
