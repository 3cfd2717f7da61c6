package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevBasis.BATCH;

import java.util.Arrays;
import org.layeredfmm.internal.simd.ChebyshevBasis;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/** The radial functions on one patch, as those terms of a Chebyshev series that matter. */
final class Series implements Fit {
  /** Rows kept for each axis in a workspace; more than any series has terms along it. */
  private static final int ROWS = 24;

  /** The series of a patch in which the field underflows. */
  static final Series ZERO = new Series(new int[0], new double[0]);

  /** One thread's room for evaluating series at a batch of points. */
  static final class Workspace {
    private final double[] polynomials = new double[AXES * ROWS * BATCH];
    private double[] products = new double[0];

    Workspace() {
      for (int axis = 0; axis < AXES; axis++) {
        Arrays.fill(polynomials, row(axis, 0), row(axis, 1), 1);
      }
    }
  }

  private final int terms;
  private final int[] factors;
  private final int[] highestDegree = new int[AXES];
  private final double[] coefficients;

  /**
   * Takes three degrees for each term, and a row of coefficients for each real function.
   */
  Series(int[] degrees, double[] coefficients) {
    this.terms = degrees.length / AXES;
    this.coefficients = coefficients;
    factors = new int[degrees.length];
    for (int i = 0; i < degrees.length; i++) {
      factors[i] = row(i % AXES, degrees[i]);
      highestDegree[i % AXES] = Math.max(highestDegree[i % AXES], degrees[i]);
    }
  }

  private static int row(int axis, int degree) {
    return (axis * ROWS + degree) * BATCH;
  }

  boolean isZero() {
    return terms == 0;
  }

  long bytes() {
    return 8L * coefficients.length + 4L * factors.length;
  }

  /** Takes a row of coordinates for each axis, and writes a row of values for each function. */
  void evaluate(Patch patch, double[] coordinates, int count, Workspace work, double[] values) {
    for (int axis = 0; axis < AXES; axis++) {
      if (highestDegree[axis] > 0) {
        double middle = patch.middle(axis);
        double scale = 2 / patch.width(axis);
        int x = row(axis, 1);
        for (int i = 0; i < count; i++) {
          work.polynomials[x + i] = (coordinates[axis * BATCH + i] - middle) * scale;
        }
        ChebyshevBasis.recur(work.polynomials, row(axis, 0), highestDegree[axis]);
      }
    }
    if (work.products.length < terms * BATCH) {
      work.products = new double[2 * terms * BATCH];
    }
    ChebyshevBasis.multiply(work.polynomials, factors, work.products);
    int columns = (count + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
    MatrixProduct.multiply(
        coefficients.length / terms, terms, columns, coefficients, 0, terms, work.products, 0, BATCH,
        values, 0, BATCH);
  }
}
