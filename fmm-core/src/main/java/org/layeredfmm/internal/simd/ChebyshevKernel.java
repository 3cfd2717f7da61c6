package org.layeredfmm.internal.simd;

import java.util.Arrays;

/**
 * Sums Chebyshev series at a batch of points. Arrays hold rows of {@link #BATCH} values, one row
 * for each polynomial or function. Columns beyond the count may be overwritten.
 */
public final class ChebyshevKernel {
  /** The length of a row. */
  public static final int BATCH = 64;

  /** Functions summed together: a register each, and enough to cover the latency of the FMAs. */
  public static final int FUNCTIONS = 10;

  /** Polynomials kept for each of three axes; more than any series has terms along it. */
  public static final int DEGREES = 32;

  private ChebyshevKernel() {}

  /** Returns one thread's room for the polynomials, with the rows T₀ filled. */
  public static double[] newRows() {
    double[] rows = new double[row(3, 0)];
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(rows, row(axis, 0), row(axis, 1), 1);
    }
    return rows;
  }

  /** Returns where a polynomial's row starts. */
  public static int row(int axis, int degree) {
    return (axis * DEGREES + degree) * BATCH;
  }

  /** Given the rows T₀ = 1 and T₁ = x from {@code at} on, fills those up to T of this degree. */
  public static void recur(double[] rows, int at, int degree, int count) {
    if (Simd.ENABLED) {
      VectorChebyshevKernel.recur(rows, at, degree, count);
    } else {
      scalarRecur(rows, at, degree, count);
    }
  }

  /**
   * Writes the values of {@link #FUNCTIONS} series from {@code at} on.
   *
   * @param factors for each term, the offsets of the three rows whose product it is
   * @param coefficients for each term, one coefficient for each function
   */
  public static void sum(
      double[] rows, int[] factors, double[] coefficients, int count, double[] values, int at) {
    if (Simd.ENABLED) {
      for (int column = 0; column < count; column += Simd.LANES) {
        VectorChebyshevKernel.sum(rows, factors, coefficients, column, values, at + column);
      }
    } else {
      scalarSum(rows, factors, coefficients, count, values, at);
    }
  }

  static void scalarRecur(double[] rows, int at, int degree, int count) {
    for (int n = 2; n <= degree; n++) {
      for (int i = 0, out = at + n * BATCH; i < count; i++, out++) {
        rows[out] = 2 * rows[at + BATCH + i] * rows[out - BATCH] - rows[out - 2 * BATCH];
      }
    }
  }

  static void scalarSum(
      double[] rows, int[] factors, double[] coefficients, int count, double[] values, int at) {
    int terms = factors.length / 3;
    for (int i = 0; i < count; i++) {
      for (int f = 0; f < FUNCTIONS; f += 5) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        for (int t = 0; t < terms; t++) {
          double term =
              rows[factors[3 * t] + i]
                  * rows[factors[3 * t + 1] + i]
                  * rows[factors[3 * t + 2] + i];
          s0 += term * coefficients[FUNCTIONS * t + f];
          s1 += term * coefficients[FUNCTIONS * t + f + 1];
          s2 += term * coefficients[FUNCTIONS * t + f + 2];
          s3 += term * coefficients[FUNCTIONS * t + f + 3];
          s4 += term * coefficients[FUNCTIONS * t + f + 4];
        }
        values[at + f * BATCH + i] = s0;
        values[at + (f + 1) * BATCH + i] = s1;
        values[at + (f + 2) * BATCH + i] = s2;
        values[at + (f + 3) * BATCH + i] = s3;
        values[at + (f + 4) * BATCH + i] = s4;
      }
    }
  }
}
