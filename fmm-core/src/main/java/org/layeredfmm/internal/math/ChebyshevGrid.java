package org.layeredfmm.internal.math;

import org.layeredfmm.internal.simd.MatrixProduct;

/** The zeros of a Chebyshev polynomial, and the cosine transform from values there to a series. */
public final class ChebyshevGrid {
  private final int size;
  private final double[] shares;
  private final double[] transform;

  /** Creates the grid for series of {@code size} terms. */
  public ChebyshevGrid(int size) {
    this.size = size;
    shares = new double[size];
    transform = new double[size * size];
    for (int i = 0; i < size; i++) {
      shares[i] = (1 + Math.cos(Math.PI * (2 * i + 1) / (2 * size))) / 2;
      for (int n = 0; n < size; n++) {
        int reduced = n * (2 * i + 1) % (4 * size);
        transform[n * size + i] =
            Math.cos(Math.PI * reduced / (2 * size)) * (n == 0 ? 1 : 2) / size;
      }
    }
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns how far along an interval a point lies, between 0 and 1. */
  public double share(int point) {
    return shares[point];
  }

  /** Turns values into coefficients along the middle index of an array [outer][size][inner]. */
  public double[] toSeries(double[] values, int inner) {
    if (size == 1) {
      return values;
    }
    double[] series = new double[values.length];
    for (int at = 0; at < values.length; at += size * inner) {
      MatrixProduct.multiply(
          size, size, inner, transform, 0, size, values, at, inner, series, at, inner);
    }
    return series;
  }
}
