package org.layeredfmm.internal.simd;

import java.util.Arrays;

/**
 * Sums Chebyshev series at a batch of points. Arrays hold rows of {@link #BATCH} values, one row
 * for each polynomial or function. Columns beyond the count may be overwritten.
 */
public final class ChebyshevKernel {
  /** The length of a row. */
  public static final int BATCH = 64;

  /** Functions summed together. With two vectors each, they cover the latency of the FMAs. */
  public static final int FUNCTIONS = 5;

  /** Polynomials kept for each of three axes; more than any series has terms along it. */
  public static final int DEGREES = 23;

  /** The values in all rows: those of the three axes, and then those of {@link #product}. */
  static final int LENGTH = (3 + DEGREES - 1) * DEGREES * BATCH;

  private ChebyshevKernel() {}

  /** Returns one thread's room for the polynomials, with the rows T₀ filled. */
  public static double[] newRows() {
    double[] rows = new double[LENGTH];
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(rows, row(axis, 0), row(axis, 1), 1);
    }
    return rows;
  }

  /** Returns where a polynomial's row starts. */
  public static int row(int axis, int degree) {
    return (axis * DEGREES + degree) * BATCH;
  }

  /** Returns where the row starts that is the product of polynomials of the last two axes. */
  public static int product(int second, int third) {
    return third == 0 ? row(1, second) : second == 0 ? row(2, third) : row(2 + third, second);
  }

  /** Fills the products of one polynomial of the third axis with the second's up to a degree. */
  public static void multiply(double[] rows, int second, int third, int count) {
    if (Simd.ENABLED) {
      VectorChebyshevKernel.multiply(rows, second, third, count);
    } else {
      scalarMultiply(rows, second, third, count);
    }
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
   * Writes the values of {@link #FUNCTIONS} series to every other row from {@code at} on.
   *
   * @param factors for each term, the offsets of the two rows whose product it is. They are as far
   *     apart as the coefficients, so that one index serves both and needs no range checks
   * @param coefficients for each term, one coefficient for each function
   */
  public static void sum(
      double[] rows, int[] factors, double[] coefficients, int count, double[] values, int at) {
    if (Simd.ENABLED) {
      VectorChebyshevKernel.sum(rows, factors, coefficients, count, values, at);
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

  static void scalarMultiply(double[] rows, int second, int third, int count) {
    for (int n = 1; n <= second; n++) {
      for (int i = 0; i < count; i++) {
        rows[product(n, third) + i] = rows[row(1, n) + i] * rows[row(2, third) + i];
      }
    }
  }

  static void scalarSum(
      double[] rows, int[] factors, double[] coefficients, int count, double[] values, int at) {
    for (int i = 0; i < count; i++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      for (int t = 0; t < coefficients.length; t += FUNCTIONS) {
        double term = rows[factors[t] + i] * rows[factors[t + 1] + i];
        s0 += term * coefficients[t];
        s1 += term * coefficients[t + 1];
        s2 += term * coefficients[t + 2];
        s3 += term * coefficients[t + 3];
        s4 += term * coefficients[t + 4];
      }
      values[at + i] = s0;
      values[at + 2 * BATCH + i] = s1;
      values[at + 4 * BATCH + i] = s2;
      values[at + 6 * BATCH + i] = s3;
      values[at + 8 * BATCH + i] = s4;
    }
  }
}
