package org.layeredfmm.internal.expansion;

/**
 * Layout and recurrence constants of the real orthonormal spherical harmonics, without the
 * Condon–Shortley phase.
 *
 * <p>An expansion is a plain array with four doubles for each harmonic, (a re, a im, b re, b im),
 * and means E = Σ a·N + b·M and ηH = −i·Σ (a·M + b·N), where M = ∇ψ × r and N = ∇ × M / k. Rows run
 * by degree, so a shorter array is a truncation. The row of degree 0 stays zero.
 */
public final class Harmonics {
  /** The highest order of any expansion. */
  public static final int MAX_ORDER = 64;

  private Harmonics() {}

  /** The number of harmonics of degree 0 to {@code order}. */
  public static int rows(int order) {
    return (order + 1) * (order + 1);
  }

  /** The row of the harmonic with cos mφ or, if {@code sine}, with sin mφ. */
  public static int row(int n, int m, boolean sine) {
    return n * n + m + (sine ? n : 0);
  }

  /** The doubles of an expansion. */
  public static int length(int order) {
    return 4 * rows(order);
  }

  /** A zero expansion. */
  public static double[] expansion(int order) {
    return new double[length(order)];
  }

  /** The order of an expansion; −1 for the empty array, which stands for none. */
  public static int order(double[] expansion) {
    return (int) Math.sqrt(expansion.length / 4.0) - 1;
  }

  /** a_n in cos θ·P_n^m = a_n·P_(n+1)^m + a_(n−1)·P_(n−1)^m. */
  public static double axial(int n, int m) {
    return n < m ? 0 : Math.sqrt((n + 1.0 - m) * (n + 1.0 + m) / ((2 * n + 1.0) * (2 * n + 3.0)));
  }

  /** c⁺ in sin θ·P_n^m = c⁺·P_(n+1)^(m+1) − c⁻·P_(n−1)^(m+1). */
  static double raising(int n, int m) {
    return Math.sqrt((n + m + 1.0) * (n + m + 2.0) / ((2 * n + 1.0) * (2 * n + 3.0)));
  }

  /** c⁻ in the same relation. */
  static double lowering(int n, int m) {
    return n < m + 2 ? 0 : Math.sqrt((n - m) * (n - m - 1.0) / ((2 * n - 1.0) * (2 * n + 1.0)));
  }

  /** The harmonic of degree and order m is this factor times sin θ times that of m − 1. */
  public static double sectoral(int m) {
    return Math.sqrt((2 * m + 1.0) / (m == 1 ? 1 : 2 * m));
  }
}
