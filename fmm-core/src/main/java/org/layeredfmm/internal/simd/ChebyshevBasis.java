package org.layeredfmm.internal.simd;

/** Chebyshev polynomials and their products at a batch of points, one row for each polynomial. */
public final class ChebyshevBasis {
  /** The length of a row. */
  public static final int BATCH = 32;

  private ChebyshevBasis() {}

  /** Given the rows T₀ = 1 and T₁ = x from {@code at} on, fills those up to T of this degree. */
  public static void recur(double[] rows, int at, int degree) {
    if (Simd.ENABLED) {
      VectorChebyshevBasis.recur(rows, at, degree);
    } else {
      scalarRecur(rows, at, degree);
    }
  }

  /** Writes one row of products for each three offsets of rows in {@code factors}. */
  public static void multiply(double[] rows, int[] factors, double[] products) {
    if (Simd.ENABLED) {
      VectorChebyshevBasis.multiply(rows, factors, products);
    } else {
      scalarMultiply(rows, factors, products);
    }
  }

  static void scalarRecur(double[] rows, int at, int degree) {
    for (int n = 2; n <= degree; n++) {
      for (int i = 0, out = at + n * BATCH; i < BATCH; i++, out++) {
        rows[out] = 2 * rows[at + BATCH + i] * rows[out - BATCH] - rows[out - 2 * BATCH];
      }
    }
  }

  static void scalarMultiply(double[] rows, int[] factors, double[] products) {
    for (int f = 0, out = 0; f < factors.length; f += 3, out += BATCH) {
      int first = factors[f];
      int second = factors[f + 1];
      int third = factors[f + 2];
      for (int i = 0; i < BATCH; i++) {
        products[out + i] = rows[first + i] * rows[second + i] * rows[third + i];
      }
    }
  }
}
