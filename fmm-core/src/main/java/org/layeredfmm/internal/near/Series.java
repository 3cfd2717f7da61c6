package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import org.layeredfmm.internal.simd.ChebyshevKernel;

/** The radial functions on one patch, as those terms of a Chebyshev series that matter. */
final class Series implements Fit {
  /** The series of a patch in which the field underflows. */
  static final Series ZERO = new Series(new int[0], new double[0][]);

  private final int[] factors;
  private final int[] highestDegree = new int[AXES];
  private final double[][] coefficients;

  /** Takes three degrees for each term, and the coefficients of each block of functions. */
  Series(int[] degrees, double[][] coefficients) {
    this.coefficients = coefficients;
    factors = new int[degrees.length];
    for (int i = 0; i < degrees.length; i++) {
      factors[i] = row(i % AXES, degrees[i]);
      highestDegree[i % AXES] = Math.max(highestDegree[i % AXES], degrees[i]);
    }
  }

  /** Returns the number of the kernel's blocks that hold so many real functions. */
  static int blocks(int functions) {
    return (functions + FUNCTIONS - 1) / FUNCTIONS;
  }

  boolean isZero() {
    return factors.length == 0;
  }

  long bytes() {
    return (8L * FUNCTIONS * coefficients.length / AXES + 4) * factors.length;
  }

  /** Takes a row of coordinates for each axis, and writes a row of values for each function. */
  void evaluate(Patch patch, double[] coordinates, int count, double[] workspace, double[] values) {
    for (int axis = 0; axis < AXES; axis++) {
      if (highestDegree[axis] > 0) {
        double middle = patch.middle(axis);
        double scale = 2 / patch.width(axis);
        int x = row(axis, 1);
        for (int i = 0; i < count; i++) {
          workspace[x + i] = (coordinates[axis * BATCH + i] - middle) * scale;
        }
      }
    }
    sum(workspace, count, values);
  }

  /** The same for coordinates that are given, from −1 to 1, as the workspace's rows T₁. */
  void sum(double[] workspace, int count, double[] values) {
    for (int axis = 0; axis < AXES; axis++) {
      if (highestDegree[axis] > 1) {
        ChebyshevKernel.recur(workspace, row(axis, 0), highestDegree[axis], count);
      }
    }
    for (int block = 0; block < coefficients.length; block++) {
      ChebyshevKernel.sum(
          workspace,
          factors,
          highestDegree[Chart.V] > 0,
          coefficients[block],
          count,
          values,
          block * FUNCTIONS * BATCH);
    }
  }
}
