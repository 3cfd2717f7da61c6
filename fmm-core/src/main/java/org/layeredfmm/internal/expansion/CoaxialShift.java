package org.layeredfmm.internal.expansion;

import static org.layeredfmm.internal.expansion.Harmonics.axial;
import static org.layeredfmm.internal.expansion.Harmonics.lowering;
import static org.layeredfmm.internal.expansion.Harmonics.raising;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.model.Complex;

/**
 * A translation along +z: ψ_ν^m(r + d·ẑ) = Σ_n T_nν^m·ψ_n^m(r) for scalar waves, and the three-term
 * coupling that carries it over to vector waves.
 *
 * <p>T follows from T_n0^0 = (−1)ⁿ·√(2n + 1)·z_n(kd) by the recurrences of ∂/∂z (in ν) and of ∂/∂x
 * + i·∂/∂y (in m), for n ≥ ν, and from T_nν = (−1)^(n+ν)·T_νn. They run on T·τ^(n+ν) for an
 * outgoing z_n and on T/τ^(n−ν) for a regular one, which stay in range however small kd is.
 */
final class CoaxialShift implements OperatorCache.Table {
  final int order;
  final Complex kd;

  /** By m: rows re and im for n = m to order + 1, columns for ν = 0 to order. */
  final double[][] matrices;

  /** By m: up, down and twist for n = m to order; see {@code WaveKernel.couple}. */
  final double[][] couplings;

  /**
   * By m: how many rows of real parts matter. Where k is real they are the regular part of an M2L,
   * which falls below the rounding of the rest within a few degrees.
   */
  final int[] realRows;

  private final boolean outgoing;
  private final double tau;

  CoaxialShift(Shift shift, Scale from, double distance, int order, int band) {
    this.order = order;
    kd = from.wavenumber().times(distance);
    outgoing = shift == Shift.M2L;
    tau = Math.min(1, kd.abs() / 32);
    Scale to = new Scale(from.wavenumber(), from.side() * shift.growth);
    double[][] factors =
        factors(
            from.logarithms(order + 1, -shift.powerBefore),
            to.logarithms(order + 1, shift.powerAfter));
    matrices = new double[Math.min(order, band) + 1][];
    couplings = new double[matrices.length][];
    double[] sectoral = firstColumn(2 * order + 2);
    for (int m = 0; m < matrices.length; m++) {
      matrices[m] = matrix(m, sectoral, factors);
      couplings[m] = coupling(m, to, shift.powerAfter);
      sectoral = nextOrder(m, sectoral);
    }
    realRows = new int[matrices.length];
    double negligible =
        outgoing ? 1e-17 * Math.hypot(matrices[1][1], matrices[1][order + 2]) * from.ratio(1) : 0;
    Arrays.setAll(realRows, m -> countRealRows(matrices[m], negligible));
  }

  private int countRealRows(double[] matrix, double negligible) {
    int rows = 0;
    for (int at = 0; at < matrix.length; at += 2 * (order + 1)) {
      for (int nu = 0; nu <= order; nu++) {
        if (Math.abs(matrix[at + nu]) >= negligible) {
          rows = at / (2 * (order + 1)) + 1;
        }
      }
    }
    return rows;
  }

  @Override
  public long bytes() {
    return Arrays.stream(matrices).mapToLong(matrix -> 8L * matrix.length).sum();
  }

  /** What turns the recurrences' entry (n, ν) into the entry for scaled coefficients. */
  private double[][] factors(double[] logBefore, double[] logAfter) {
    double logTau = StrictMath.log(tau);
    double[][] factors = new double[order + 2][order + 2];
    for (int n = 0; n <= order + 1; n++) {
      for (int nu = 0; nu <= order + 1; nu++) {
        int power = outgoing ? -(n + nu) : Math.abs(n - nu);
        factors[n][nu] = StrictMath.exp(power * logTau + logAfter[n] + logBefore[nu]);
      }
    }
    return factors;
  }

  /** A column holds re and im for each n. */
  private double[] firstColumn(int top) {
    Complex[] z =
        outgoing ? SphericalBessel.outgoing(kd, tau, top) : SphericalBessel.regular(kd, tau, top);
    Complex phase = outgoing ? kd.timesI().exp() : Complex.ONE;
    double[] column = new double[2 * top + 2];
    for (int n = 0; n <= top; n++) {
      Complex entry = z[n].times(phase).times((n % 2 == 0 ? 1 : -1) * Math.sqrt(2 * n + 1));
      column[2 * n] = entry.re();
      column[2 * n + 1] = entry.im();
    }
    return column;
  }

  private double[] nextOrder(int m, double[] column) {
    double[] next = new double[column.length - 2];
    double divisor = raising(m, m);
    for (int n = m + 1; 2 * n < next.length; n++) {
      double above = lowering(n + 1, m) * (outgoing ? 1 : tau * tau) / divisor;
      double below = raising(n - 1, m) * (outgoing ? tau * tau : 1) / divisor;
      next[2 * n] = above * column[2 * n + 2] + below * column[2 * n - 2];
      next[2 * n + 1] = above * column[2 * n + 3] + below * column[2 * n - 1];
    }
    return next;
  }

  private double[] matrix(int m, double[] sectoral, double[][] factors) {
    int stride = order + 1;
    double[] matrix = new double[2 * (order + 2 - m) * stride];
    double[] a = new double[sectoral.length / 2 + 1];
    for (int n = m; n + 1 < a.length; n++) {
      a[n + 1] = axial(n, m);
    }
    double[] before = new double[sectoral.length];
    double[] column = sectoral;
    for (int nu = m; nu <= order; nu++) {
      for (int n = nu; n <= order + 1; n++) {
        double mirrored = (n + nu) % 2 == 0 ? factors[nu][n] : -factors[nu][n];
        for (int part = 0; part < 2; part++) {
          matrix[(2 * (n - m) + part) * stride + nu] = factors[n][nu] * column[2 * n + part];
          if (n <= order) {
            matrix[(2 * (nu - m) + part) * stride + n] = mirrored * column[2 * n + part];
          }
        }
      }
      double[] next = nextDegree(nu, column, before, a);
      before = column;
      column = next;
    }
    return matrix;
  }

  /** a_ν·T_n,ν+1 = a_ν−1·T_n,ν−1 − a_n·T_n+1,ν + a_n−1·T_n−1,ν, where a_n is {@code a[n + 1]}. */
  private double[] nextDegree(int nu, double[] column, double[] before, double[] a) {
    double small = tau * tau / a[nu + 1];
    double plain = 1 / a[nu + 1];
    double above = outgoing ? plain : small;
    double below = outgoing ? small : plain;
    double[] next = new double[column.length - 2];
    for (int i = 2 * nu + 2; i < next.length; i++) {
      int n = i / 2;
      next[i] =
          small * a[nu] * before[i]
              - above * a[n + 1] * column[i + 2]
              + below * a[n] * column[i - 2];
    }
    return next;
  }

  /** From ∇ψ_n × ẑ = k·(a_n−1/n·M_n−1 + a_n/(n + 1)·M_n+1 + ∂_φ N_n/(n(n + 1))). */
  private double[] coupling(int m, Scale to, int power) {
    double[] coupling = new double[3 * (order + 1 - m)];
    for (int n = Math.max(m, 1); n <= order; n++) {
      double up = power > 0 ? 1 / to.ratio(n + 1) : to.ratio(n + 1);
      double down = power > 0 ? to.ratio(n) : 1 / to.ratio(n);
      coupling[3 * (n - m)] = axial(n, m) / (n + 1) * up;
      coupling[3 * (n - m) + 1] = axial(n - 1, m) / n * down;
      coupling[3 * (n - m) + 2] = m / (n * (n + 1.0));
    }
    return coupling;
  }
}
