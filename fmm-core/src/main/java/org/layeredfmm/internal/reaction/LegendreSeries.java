package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.model.Complex;

/**
 * The map from a multipole expansion's coefficients to its plane-wave spectrum in the {@link
 * SpectralBasis}.
 *
 * <p>With τ = ∂P/∂β and π = m·P/sin β for the scaled Legendre function P = σ_n·P_n^m(cos β), a
 * multipole expansion sends down TM = i⁻ⁿ·(iτ·a + π·b) and TE = i⁻ⁿ·(iπ·a + τ·b). Waves that come
 * up give a local expansion by the transposed map, times {@link #arrivalFactor}.
 *
 * <p>The spectra take a further i^m, and TE one more i. Without loss the map is then real.
 *
 * <p>Q_n = P/u^m is a polynomial in w = k_z/κ = i·g. Its series follows from Legendre's recurrence
 * and from w² = (k/κ)² − u².
 */
final class LegendreSeries {
  /**
   * By m, the real part and, with loss, the imaginary one. A row for a and one for b of each degree
   * from max(m, 1); a column for TM and one for TE of each function j.
   */
  final RealMatrix[][] matrices;

  private final Scale scale;
  private final ChebyshevScale chebyshev;
  private final int order;

  /** κ/k, so that sin β = γ·u and cos β = γ·w. */
  private final Complex gamma;

  LegendreSeries(Scale scale, ChebyshevScale chebyshev, int order) {
    this.scale = scale;
    this.chebyshev = chebyshev;
    this.order = order;
    gamma = Complex.real(chebyshev.kappa()).over(scale.wavenumber());
    matrices = new RealMatrix[order + 1][scale.wavenumber().im() == 0 ? 1 : SpectralBasis.PARTS];
    for (int m = 0; m <= order; m++) {
      for (int part = 0; part < matrices[m].length; part++) {
        matrices[m][part] =
            new RealMatrix(2 * degrees(m, order), 2 * SpectralBasis.count(m, order));
      }
    }
    Complex sectoral = Complex.real(0.5 / Math.sqrt(Math.PI));
    for (int m = 1; m <= order; m++) {
      sectoral = sectoral.times(gamma).times(scale.ratio(m) * Harmonics.sectoral(m));
      fill(m, sectoral);
    }
  }

  /** How many degrees of an expansion have the azimuthal order m. */
  static int degrees(int m, int order) {
    return order + 1 - Math.max(m, 1);
  }

  static double arrivalFactor(int polarisation, int m, int n) {
    return ((polarisation + m) % 2 == 0 ? 4 : -4) * Math.PI / (n * (n + 1));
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

  /** τ and π have opposite parity in w, so a function j takes either τ·a and π·b or the reverse. */
  private void store(int m, int n, int j, Complex tau, Complex pi) {
    // The waves go down, where w changes its sign.
    Complex forB = powerOfI(2 * j - n);
    for (int entry = 0; entry < 2; entry++) {
      int polarisation = (entry + n + m + j + 1) % 2;
      Complex value = (entry == 0 ? forB.timesI() : forB).times(polarisation == entry ? tau : pi);
      value = value.times(powerOfI(m + j % 2 + polarisation));
      int at = matrices[m][0].at(2 * (n - Math.max(m, 1)) + entry, 2 * j + polarisation);
      matrices[m][0].values[at] = value.re();
      if (matrices[m].length > 1) {
        matrices[m][1].values[at] = value.im();
      }
    }
  }

  static Complex powerOfI(int n) {
    double sign = (n & 2) == 0 ? 1 : -1;
    return (n & 1) == 0 ? new Complex(sign, 0) : new Complex(0, sign);
  }
}
