package org.layeredfmm.internal.math;

/** Euclidean norms that neither overflow nor underflow: fields far into a conductor are tiny. */
public final class Norms {
  private Norms() {}

  /** √(a² + b²) of two sizes, several times faster than {@link Math#hypot}. */
  public static double add(double a, double b) {
    double larger = a > b ? a : b;
    if (larger > 1e-140 && larger < 1e140) {
      return Math.sqrt(a * a + b * b);
    }
    return larger == 0 ? 0 : Math.hypot(a, b);
  }

  /** The length of a point's complex 3-vector, of six doubles each; 0 if the array is empty. */
  public static double ofVector(double[] vectors, int point) {
    int end = Math.min(6 * point + 6, vectors.length);
    double squares = 0;
    for (int at = 6 * point; at < end; at++) {
      squares += vectors[at] * vectors[at];
    }
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double norm = 0;
    for (int at = 6 * point; at < end; at++) {
      norm = add(norm, Math.abs(vectors[at]));
    }
    return norm;
  }
}
