package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;
import static org.layeredfmm.internal.simd.BundleKernel.VALUE;
import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.model.Complex;

/**
 * The map from spherical multipoles to a bundle's expansion about the same centre, or from there to
 * spherical locals.
 *
 * <p>A wave travels at the polar angle β, with cos β = kz/k. With τ = ∂P/∂β and π = m·P/sin β for
 * the scaled Legendre function P = σ_n·P_n^m(cos β), the two helicities of order ±m take the
 * factors τ ± π and τ ∓ π. A source adds −4π·i·(−i)ⁿ/k², and a target −4π·i·iⁿ/(n(n + 1)).
 */
final class SphereMap {
  private final int order;
  private final boolean source;

  /** By |m|: the real forms of the matrices with τ + π and with τ − π. */
  private final double[][][] matrices;

  SphereMap(Bundle bundle, Scale scale, int order, boolean source, Recycler arrays) {
    this.order = order;
    this.source = source;
    matrices = new double[order + 1][2][];
    for (int m = 0; m <= order; m++) {
      matrices[m][0] = arrays.zeros(VALUE * Helicities.padded(m, order));
      matrices[m][1] = arrays.zeros(matrices[m][0].length);
    }
    Complex inverse = Complex.ONE.over(scale.wavenumber());
    Complex[] factors = new Complex[order + 1];
    Complex power = new Complex(0, -4 * Math.PI);
    for (int n = 1; n <= order; n++) {
      power = power.timesI().times(source ? -1 : 1);
      factors[n] = source ? power.times(inverse).times(inverse) : power.times(1.0 / (n * (n + 1)));
    }
    for (int lane = 0; lane < bundle.waves.size(); lane++) {
      CylindricalWave wave = bundle.waves.get(lane);
      Complex cos = (source ? wave.sourceKz().times(-1) : wave.targetKz()).times(inverse);
      fill(lane, cos, wave.kRho().times(inverse), scale, factors);
    }
  }

  /** Legendre's recurrence runs on Q = P/sin β. */
  private void fill(int lane, Complex cos, Complex sin, Scale scale, Complex[] factors) {
    Complex sectoral = Complex.real(0.5 / Math.sqrt(Math.PI));
    for (int m = 1; m <= order; m++) {
      sectoral =
          sectoral.times(m == 1 ? Complex.ONE : sin).times(scale.ratio(m) * Harmonics.sectoral(m));
      fillOrder(lane, m, sectoral, cos, sin, scale, factors);
    }
  }

  private void fillOrder(
      int lane, int m, Complex sectoral, Complex cos, Complex sin, Scale scale, Complex[] factors) {
    // As doubles, because a Complex that a loop carries lives on the heap.
    double lowerRe = 0;
    double lowerIm = 0;
    double re = sectoral.re();
    double im = sectoral.im();
    for (int n = m; n <= order; n++) {
      Complex q = new Complex(re, im);
      Complex lower = new Complex(lowerRe, lowerIm);
      Complex timesCos = q.times(cos);
      Complex tau = factors[n].times(timesCos.times(n).minus(lower.times(2 * n + 1)));
      Complex pi = factors[n].times(q).times(m);
      put(m, 0, n, lane, tau.re() + pi.re(), tau.im() + pi.im());
      put(m, 1, n, lane, tau.re() - pi.re(), tau.im() - pi.im());
      if (m == 1) {
        // ∂P_n^0/∂β is a multiple of P_n^1.
        Complex zonal = pi.times(sin).times(-Math.sqrt(n * (n + 1) / 2.0));
        put(0, 0, n, lane, zonal.re(), zonal.im());
      }
      double ratio = scale.ratio(n + 1);
      double axial = Harmonics.axial(n, m);
      Complex next = timesCos.minus(lower).times(ratio / axial);
      lowerRe = axial * ratio * re;
      lowerIm = axial * ratio * im;
      re = next.re();
      im = next.im();
    }
  }

  /** After this the map is of no use. */
  void giveBack(Recycler arrays) {
    for (double[][] pair : matrices) {
      arrays.giveBack(pair);
    }
  }

  /** A complex entry is a real 2 × 2 block, between re and im of the degree and of the lane. */
  private void put(int m, int which, int n, int lane, double re, double im) {
    double[] matrix = matrices[m][which];
    int degree = 2 * (n - Math.max(1, m));
    int padded = Helicities.padded(m, order);
    int at = source ? VALUE * degree + lane : padded * lane + degree;
    int nextRow = source ? VALUE : padded * WAVES;
    int nextColumn = source ? WAVES : 1;
    matrix[at] = re;
    matrix[at + nextColumn] = im;
    matrix[at + nextRow] = -im;
    matrix[at + nextRow + nextColumn] = re;
  }

  /**
   * Maps between the rows of the coefficients and a panel with an expansion for each of them.
   * Sources overwrite the panel, and targets add to the coefficients.
   */
  void apply(Helicities coefficients, int count, double[] panel, int kept) {
    int length = ROW * (2 * kept + 1);
    for (int m = -kept; m <= kept; m++) {
      for (int helicity = 0; helicity < 2; helicity++) {
        double[] matrix = matrices[Math.abs(m)][m == 0 || (m > 0) == (helicity == 0) ? 0 : 1];
        int block = coefficients.block(m, helicity);
        int value = ROW * (kept + m) + VALUE * helicity;
        if (source) {
          MatrixProduct.multiply(
              count,
              Helicities.columns(m, order),
              VALUE,
              coefficients.matrix,
              block,
              coefficients.stride,
              matrix,
              0,
              VALUE,
              panel,
              value,
              length);
        } else {
          int padded = Helicities.padded(m, order);
          MatrixProduct.multiplyAdd(
              count,
              VALUE,
              padded,
              panel,
              value,
              length,
              matrix,
              0,
              padded,
              coefficients.matrix,
              block,
              coefficients.stride);
        }
      }
    }
  }
}
