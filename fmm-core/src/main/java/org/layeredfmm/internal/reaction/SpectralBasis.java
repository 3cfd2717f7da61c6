package org.layeredfmm.internal.reaction;

import java.util.function.IntUnaryOperator;
import org.layeredfmm.internal.simd.TurnKernel;

/**
 * The functions of k_ρ in which a wave's TE and TM spectra are written: for azimuthal order m,
 *
 * <pre>B_mj = u^|m−1| · g^(j mod 2) · C_⌊j/2⌋,   u = k_ρ/κ,   g = −i·k_z/κ</pre>
 *
 * <p>{@link ChebyshevScale} defines κ and C. For evanescent waves all three factors are real. The
 * functions of even and of odd m are two halves, because a turn by 180° changes the sign of the
 * second alone. Within its half, a function is numbered by the lowest degree n that needs it, so a
 * lower order uses a leading part.
 */
final class SpectralBasis {
  static final int TM = 0;
  static final int TE = 1;
  static final int POLARISATIONS = 2;

  /** Waves are even or odd about the plane y = 0. Their TM part is then ∝ cos mα or sin mα. */
  static final int PARITIES = 2;

  static final int HALVES = 2;

  /** The real and the imaginary part, of a wave or of a table. */
  static final int PARTS = 2;

  private SpectralBasis() {}

  /** The number of functions that degrees 1 to {@code order} need. */
  static int size(int order) {
    return order * (order + 5) / 2;
  }

  /** How many of them lie in a half. Degree n adds one for each m below n, and two for m = n. */
  static int size(int half, int order) {
    return half == 0
        ? (order + 1) * (order + 1) / 4 + order / 2 * 2
        : order * order / 4 + (order + 1) / 2 * 2;
  }

  /** The same, padded to whole chunks. */
  static int length(int half, int order) {
    return (size(half, order) + TurnKernel.CHUNK - 1) & -TurnKernel.CHUNK;
  }

  /** How many of them have azimuthal order m. */
  static int count(int m, int order) {
    return order + 1 - power(m);
  }

  /** The power of u in front. */
  static int power(int m) {
    return Math.abs(m - 1);
  }

  /** By m and j: some function of a function's place within its half. */
  static int[][] places(int order, IntUnaryOperator ofIndex) {
    int[][] places = new int[order + 1][];
    for (int m = 0; m <= order; m++) {
      places[m] = new int[count(m, order)];
      for (int j = 0; j < places[m].length; j++) {
        places[m][j] = ofIndex.applyAsInt(index(m, j));
      }
    }
    return places;
  }

  /** The place within the half m mod 2. */
  static int index(int m, int j) {
    int degree = Math.max(m, power(m) + j);
    return size(m % 2, degree - 1) + m / 2 + (m == degree ? j : 0);
  }
}
