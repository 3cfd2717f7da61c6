package org.layeredfmm.internal.expansion;

import org.layeredfmm.model.Complex;

/**
 * The scaling of coefficients in boxes of one side. With σ_n = λ_1⋯λ_n, a multipole expansion
 * stores a/σ_n and a local one a·σ_n. σ_n itself may underflow, so only ratios and logarithms of it
 * are formed.
 */
public record Scale(Complex wavenumber, double side) {
  /** λ_n = min(1, |k|·side/(2n + 1)), about j_n/j_(n−1) at the box's edge. */
  public double ratio(int n) {
    return Math.min(1, wavenumber.abs() * side / (2 * n + 1));
  }

  /** ln σ_n for n = 0 to {@code order}, times {@code sign}. */
  double[] logarithms(int order, int sign) {
    double[] sums = new double[order + 1];
    for (int n = 1; n <= order; n++) {
      sums[n] = sums[n - 1] + sign * StrictMath.log(ratio(n));
    }
    return sums;
  }
}
