package org.layeredfmm.internal.reaction;

/**
 * Chebyshev polynomials on the propagating waves, 0 ≤ k_ρ ≤ K, scaled to stay in range in boxes far
 * smaller than a wavelength. With u = k_ρ/κ and δ = (K/κ)²,
 *
 * <pre>
 *   C_l = δ^l·T_l(2u²/δ − 1)
 *   u²·C_l = (C_(l+1) + 2δ·C_l + δ²·C_(l−1))/4,  where δ²·C_(−1) stands for C_1
 *   C_l·C_j = (C_(l+j) + δ^(2j)·C_(l−j))/2  for l ≥ j
 * </pre>
 *
 * <p>As δ → 0 they turn into powers of u², which is what the Legendre functions of evanescent waves
 * turn into, so no series cancels at any frequency.
 */
record ChebyshevScale(double kappa, double delta) {
  /** κ is K or, in a small box, about the k_ρ that carries its field. */
  static ChebyshevScale of(double largestWavenumber, double side) {
    double kappa = Math.max(2 / side, largestWavenumber);
    return new ChebyshevScale(kappa, largestWavenumber / kappa * (largestWavenumber / kappa));
  }

  /** The weight of C_|l−1| in 4u²·C_l. */
  double lowerWeight(int l) {
    return l == 0 ? 1 : delta * delta;
  }
}
