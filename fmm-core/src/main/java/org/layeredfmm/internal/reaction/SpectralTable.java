package org.layeredfmm.internal.reaction;

import org.jspecify.annotations.Nullable;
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

  private final LowestMoments lowest;
  private final int order;
  private final ChebyshevScale chebyshev;
  private final int polarisation;
  private final TableKernel kernel;

  /** By M and half the power of u, the moments. They are formed when they are needed. */
  private final double[][] @Nullable [] raised;

  SpectralTable(LowestMoments lowest, int order, int polarisation, ChebyshevScale chebyshev) {
    this.lowest = lowest;
    this.order = order;
    this.chebyshev = chebyshev;
    this.polarisation = polarisation;
    kernel = new TableKernel(order, chebyshev.lowerWeight(1));
    raised = new double[2 * order + 1][order + 1][];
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

  /** The larger of the even and the odd entry from one function to another. */
  double size(int m, int j, int mu, int i) {
    int power = SpectralBasis.power(m) + SpectralBasis.power(mu);
    return Math.abs(kernel.product(moments(Math.abs(m - mu), power), j, i))
        + Math.abs(kernel.product(moments(m + mu, power), j, i));
  }

  private double[] moments(int besselOrder, int power) {
    double[] known = raised[besselOrder][power >> 1];
    return known != null ? known : form(besselOrder, power);
  }

  private double[] form(int besselOrder, int power) {
    int count = 2 * SommerfeldMoments.length(power, order);
    double[] moments = kernel.newMoments(count);
    for (int parity = 0; parity < 2; parity++) {
      int start = kernel.start(moments, parity);
      if (power > SommerfeldMoments.power(besselOrder)) {
        double[] lower = moments(besselOrder, power - 2);
        timesUSquared(lower, kernel.start(lower, parity), moments, start, count);
      } else {
        for (int i = 0; i < count; i++) {
          moments[start + i] = lowest.at(besselOrder, parity, i);
        }
      }
    }
    kernel.mirror(moments, count);
    raised[besselOrder][power >> 1] = moments;
    return moments;
  }

  private void timesUSquared(double[] lower, int from, double[] higher, int to, int count) {
    double middle = chebyshev.delta() / 2;
    double below = chebyshev.lowerWeight(1) / 4;
    for (int i = 0; i < count; i++) {
      higher[to + i] =
          lower[from + i + 2] / 4
              + middle * lower[from + i]
              + (i < 2 ? 0.25 : below) * lower[from + i - 2];
    }
  }
}
