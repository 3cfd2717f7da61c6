package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.model.Complex;

/**
 * The maps between an expansion's coefficients and its plane-wave spectrum in the {@link
 * SpectralBasis}.
 *
 * <p>With τ = ∂P/∂β and π = m·P/sin β for the scaled Legendre function P = σ_n·P_n^m(cos β), a
 * multipole expansion sends down TM = i⁻ⁿ·(iτ·a + π·b) and TE = i⁻ⁿ·(iπ·a + τ·b). Waves that come
 * up give a = −i·c·(τ·TM + π·TE) and b = c·(π·TM + τ·TE), with c = 4π·iⁿ/(n(n + 1)).
 *
 * <p>Q_n = P/u^m is a polynomial in w. Its series follows from Legendre's recurrence and from w² =
 * (k/κ)² − u².
 */
final class LegendreSeries implements OperatorCache.Table {
  /**
   * Complex matrices with their rows of real and of imaginary parts in turn. For sources the rows
   * are j and the columns n, from n = max(m, 1); for targets the reverse. τ and π have opposite
   * parity in w, so each m has two matrices, 2m + c, that join only the rows of {@link #kind} and
   * {@link #entry}.
   */
  final double[][] matrices;

  /** The distance between rows. */
  final int stride;

  private final Scale scale;
  private final ChebyshevScale chebyshev;
  private final int order;
  private final boolean source;

  /** κ/k, so that sin β = γ·u and cos β = γ·w. */
  private final Complex gamma;

  LegendreSeries(Scale scale, ChebyshevScale chebyshev, int order, boolean source) {
    this.scale = scale;
    this.chebyshev = chebyshev;
    this.order = order;
    this.source = source;
    gamma = Complex.real(chebyshev.kappa()).over(scale.wavenumber());
    stride = order + 1;
    matrices = new double[2 * (order + 1)][2 * stride * stride];
    Complex sectoral = Complex.real(0.5 / Math.sqrt(Math.PI));
    for (int m = 1; m <= order; m++) {
      sectoral = sectoral.times(gamma).times(scale.ratio(m) * Harmonics.sectoral(m));
      fill(m, sectoral);
    }
  }

  /** In the matrix c, whether the function j stands for TM (0) or for TE (1). */
  static int kind(int c, int j) {
    return (c + j) % 2;
  }

  /** In the matrix c, whether the degree n stands for a (0) or for b (1). */
  static int entry(int c, int m, int n) {
    return (c + n + m + 1) % 2;
  }

  @Override
  public long bytes() {
    return 16L * matrices.length * stride * stride;
  }

  private void fill(int m, Complex sectoral) {
    Complex inverse = Complex.ONE.over(gamma);
    Complex[] before = zero();
    Complex[] q = zero();
    q[0] = sectoral;
    for (int n = m; n <= order; n++) {
      Complex[] timesW = timesW(q, inverse.times(inverse));
      Complex[] next = zero();
      double lower = Harmonics.axial(n - 1, m) * scale.ratio(n);
      double step = scale.ratio(n + 1) / Harmonics.axial(n, m);
      for (int j = 0; j <= n - m + 1; j++) {
        Complex tau = timesW[j].times(n).minus(before[j].times(inverse).times((2 * n + 1) * lower));
        store(m, n, j, tau, q[j].times(inverse).times(m));
        if (m == 1 && j < n) {
          // ∂P_n^0/∂β is a multiple of P_n^1.
          store(0, n, j, q[j].times(-Math.sqrt(n * (n + 1) / 2.0)), Complex.ZERO);
        }
        next[j] = timesW[j].times(gamma).minus(before[j].times(lower)).times(step);
      }
      before = q;
      q = next;
    }
  }

  private Complex[] timesW(Complex[] series, Complex kSquared) {
    Complex[] product = zero();
    for (int j = 0; j + 3 < series.length; j++) {
      if (j % 2 == 0) {
        product[j + 1] = series[j];
      } else {
        Complex quarter = series[j].times(0.25);
        product[j - 1] =
            product[j - 1].plus(series[j].times(kSquared.plus(-chebyshev.delta() / 2)));
        product[j + 1] = product[j + 1].minus(quarter);
        product[Math.abs(j - 3)] =
            product[Math.abs(j - 3)].minus(quarter.times(chebyshev.lowerWeight(j / 2)));
      }
    }
    return product;
  }

  private Complex[] zero() {
    Complex[] series = new Complex[order + 4];
    Arrays.fill(series, Complex.ZERO);
    return series;
  }

  private void store(int m, int n, int j, Complex tau, Complex pi) {
    // A source's waves go down, where w changes its sign.
    Complex forB = source ? powerOfI(2 * j - n) : powerOfI(n).times(4 * Math.PI / (n * (n + 1)));
    Complex forA = forB.timesI().times(source ? 1 : -1);
    for (int c = 0; c < 2; c++) {
      Complex factor = entry(c, m, n) == 0 ? forA : forB;
      put(2 * m + c, j, n - Math.max(m, 1), factor.times(kind(c, j) == entry(c, m, n) ? tau : pi));
    }
  }

  private void put(int matrix, int spectral, int spherical, Complex value) {
    int at = source ? 2 * spectral * stride + spherical : 2 * spherical * stride + spectral;
    matrices[matrix][at] = value.re();
    matrices[matrix][at + stride] = value.im();
  }

  static Complex powerOfI(int n) {
    double sign = (n & 2) == 0 ? 1 : -1;
    return (n & 1) == 0 ? new Complex(sign, 0) : new Complex(0, sign);
  }
}
