package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.Arrays;
import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.MatrixProduct;

/** The radial functions on one patch, as those terms of a Chebyshev series that matter. */
final class Series implements Fit {
  /** Says how many times a term's coefficients exceed those that may be dropped. */
  @FunctionalInterface
  interface Importance {
    double of(double[] coefficients, int at);
  }

  /** The series of a patch in which the field underflows. */
  static final Series ZERO = new Series(new double[0], new int[AXES], 0, (all, at) -> 0, 1);

  /** A part's dropped terms add to those of the whole patch, so they are smaller by this. */
  private static final double PART_SHARE = 0.5;

  private final int[] factors;
  private final int[] highestDegree = new int[AXES];

  /** By block of functions. */
  private final double[][] coefficients;

  private final int width;
  private final Importance importance;

  /**
   * Keeps the terms whose importance exceeds a threshold.
   *
   * @param all a full series, by the degrees along the three axes and then by real function
   * @param sizes the number of degrees along each axis
   */
  Series(double[] all, int[] sizes, int width, Importance importance, double threshold) {
    this.width = width;
    this.importance = importance;
    int[] kept = new int[sizes[0] * sizes[1] * sizes[2]];
    int terms = 0;
    for (int term = 0; term < kept.length; term++) {
      if (importance.of(all, term * width) > threshold) {
        kept[terms++] = term;
      }
    }
    factors = new int[AXES * terms];
    coefficients = new double[blocks(width)][FUNCTIONS * terms];
    for (int t = 0; t < terms; t++) {
      for (int axis = AXES - 1, rest = kept[t]; axis >= 0; rest /= sizes[axis--]) {
        factors[AXES * t + axis] = row(axis, rest % sizes[axis]);
        highestDegree[axis] = Math.max(highestDegree[axis], rest % sizes[axis]);
      }
      for (int first = 0; first < width; first += FUNCTIONS) {
        int length = Math.min(FUNCTIONS, width - first);
        System.arraycopy(
            all, kept[t] * width + first, coefficients[first / FUNCTIONS], t * FUNCTIONS, length);
      }
    }
  }

  /** Returns the number of the kernel's blocks that hold so many real functions. */
  static int blocks(int functions) {
    return (functions + FUNCTIONS - 1) / FUNCTIONS;
  }

  boolean isZero() {
    return factors.length == 0;
  }

  /** Returns the number of terms, counted once for each block. */
  int work() {
    return coefficients.length * factors.length / AXES;
  }

  int highestDegree(int axis) {
    return highestDegree[axis];
  }

  long bytes() {
    return 8L * FUNCTIONS * work() + 4L * factors.length;
  }

  /** Returns the same polynomial on a part of its patch, where far fewer terms matter. */
  Series restricted(Patch whole, Patch part) {
    int[] sizes = Arrays.stream(highestDegree).map(degree -> degree + 1).toArray();
    double[] all = new double[sizes[0] * sizes[1] * sizes[2] * width];
    for (int t = 0; AXES * t < factors.length; t++) {
      int term = 0;
      for (int axis = 0; axis < AXES; axis++) {
        term = term * sizes[axis] + (factors[AXES * t + axis] - row(axis, 0)) / BATCH;
      }
      for (int j = 0; j < width; j++) {
        all[term * width + j] = coefficients[j / FUNCTIONS][t * FUNCTIONS + j % FUNCTIONS];
      }
    }
    for (int axis = AXES - 1, inner = width; axis >= 0; inner *= sizes[axis--]) {
      if (part.width(axis) < whole.width(axis)) {
        int size = sizes[axis];
        double shift = 2 * (part.middle(axis) - whole.middle(axis)) / whole.width(axis);
        double[] map = substitution(size, part.width(axis) / whole.width(axis), shift);
        double[] next = new double[all.length];
        for (int at = 0; at < all.length; at += size * inner) {
          MatrixProduct.multiply(size, size, inner, map, 0, size, all, at, inner, next, at, inner);
        }
        all = next;
      }
    }
    return new Series(all, sizes, width, importance, PART_SHARE);
  }

  /** Column n holds the series of Tₙ(scale·x + shift), by Chebyshev's recurrence. */
  private static double[] substitution(int size, double scale, double shift) {
    double[] map = new double[size * size];
    map[0] = 1;
    for (int n = 1; n < size; n++) {
      double twice = n == 1 ? 1 : 2;
      for (int j = 0; j < n; j++) {
        double last = twice * map[j * size + n - 1];
        map[j * size + n] += shift * last - (n > 1 ? map[j * size + n - 2] : 0);
        map[(j + 1) * size + n] += scale * last / 2;
        map[Math.abs(j - 1) * size + n] += scale * last / 2;
      }
    }
    return map;
  }

  /**
   * Takes coordinates from −1 to 1 as the workspace's rows T₁, and writes a row for each function.
   */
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
