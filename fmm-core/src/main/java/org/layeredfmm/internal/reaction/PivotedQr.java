package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.RowKernel;
import org.layeredfmm.internal.simd.Simd;

/**
 * A = L·Q + remainder for a real square matrix, by Gram–Schmidt steps that each take a large
 * remaining row. Entries must be such that their squares stay in range. An instance serves one
 * thread, and holds the factors of its last matrix.
 *
 * <p>Several steps are worked out on a few of the largest rows, and one product then gives their
 * columns of L. The rows' remaining squares follow by subtraction, so the remainder itself is
 * formed only when that has used up their digits.
 */
final class PivotedQr {
  private static final int MOST_STEPS = 12;
  private static final int CANDIDATES = 18;

  /** A candidate must keep this share of the square of the largest row outside. */
  private static final double LEAST_PIVOT = 0.05;

  /** Below this share of the first pivot's square, a candidate is no longer orthogonal. */
  private static final double LEAST_KEPT = 1e-7;

  /** The same where L needs all of its digits. */
  private static final double LEAST_KEPT_TWICE = 1e-3;

  /** Squares from which all but this share has been subtracted are no longer trusted. */
  private static final double TRUSTED = 1e-13;

  /** A remainder whose squares are this share of the matrix's is its rounding error. */
  private static final double ROUNDING = 1e-31;

  /** L and Qᵀ, both with this many doubles in a row. */
  double[] left = {};

  double[] right = {};
  int stride;

  private final RowKernel kernel = new RowKernel();
  private double[] matrix = {};
  private int start;
  private int matrixStride;
  private int size;
  private int width;

  /** Q, and then the candidates. */
  private double[] rows = {};

  private double[] weights = {};
  private double[] squares = {};
  private int steps;

  /** The steps that have been taken out of the matrix itself. */
  private int subtracted;

  /**
   * Returns the rank at which the remainder's squares add up to no more than {@code allowed}. The
   * rows must be padded with zeros to whole vectors, and are overwritten.
   */
  int factor(int size, double[] matrix, int start, int matrixStride, double allowed) {
    this.size = size;
    this.matrix = matrix;
    this.start = start;
    this.matrixStride = matrixStride;
    width = Simd.padded(size);
    squares = new double[size];
    steps = 0;
    subtracted = 0;
    reserve();
    double exact = measure();
    double goal = Math.max(allowed, ROUNDING * exact);
    double remainder = exact;
    while (remainder > goal && steps < size) {
      int before = steps;
      boolean deep = goal < TRUSTED * exact;
      remainder = takeSteps(goal / size, deep);
      if (deep && remainder < TRUSTED * exact) {
        subtract();
        exact = measure();
        remainder = exact;
      } else if (steps == before) {
        break;
      }
    }
    int rank = steps;
    while (rank > subtracted && (remainder += columnSquares(rank - 1)) <= goal) {
      rank--;
    }
    return rank;
  }

  /** Makes room for one more round of steps. */
  private void reserve() {
    int needed = Simd.padded(steps + MOST_STEPS) + Simd.LANES;
    if (steps == 0 || needed > stride) {
      int wider = 2 * needed + 2 * MOST_STEPS;
      left = widened(left, wider);
      right = widened(right, wider);
      stride = wider;
      if (rows.length < (wider + CANDIDATES) * width) {
        rows = Arrays.copyOf(rows, (wider + CANDIDATES) * width);
      }
      weights = Recycler.atLeast(weights, Math.max(size, CANDIDATES) * wider);
    }
  }

  private double[] widened(double[] factor, int wider) {
    double[] copy = steps == 0 ? Recycler.atLeast(factor, size * wider) : new double[size * wider];
    for (int row = 0; steps > 0 && row < size; row++) {
      System.arraycopy(factor, row * stride, copy, row * wider, steps);
    }
    return copy;
  }

  private double measure() {
    double sum = 0;
    for (int row = 0, at = start; row < size; row++, at += matrixStride) {
      squares[row] = kernel.dot(width, matrix, at, at);
      sum += squares[row];
    }
    return sum;
  }

  private double columnSquares(int step) {
    double sum = 0;
    for (int row = 0, at = step; row < size; row++, at += stride) {
      sum += left[at] * left[at];
    }
    return sum;
  }

  /**
   * Takes no row whose square is below {@code least} but the first, and returns the remainder.
   *
   * @param twice whether to orthogonalise twice, without which L has only half of its digits
   */
  private double takeSteps(double least, boolean twice) {
    reserve();
    int[] largest = largestRows();
    int count = Math.min(CANDIDATES, largest.length);
    int first = steps;
    for (int i = 0; i < count; i++) {
      System.arraycopy(matrix, start + largest[i] * matrixStride, rows, (first + i) * width, width);
      negate(left, largest[i] * stride + subtracted, i);
    }
    addRowsOfQ(count, rows, first * width, width);
    if (twice) {
      MatrixProduct.multiply(
          count,
          size,
          Simd.padded(steps - subtracted),
          rows,
          first * width,
          width,
          right,
          subtracted,
          stride,
          weights,
          0,
          stride);
      for (int i = 0; i < count; i++) {
        negate(weights, i * stride, i);
      }
      addRowsOfQ(count, rows, first * width, width);
    }
    orthonormalise(
        count,
        twice,
        Math.max(least, count < largest.length ? LEAST_PIVOT * squares[largest[count]] : 0));
    for (int row = 0; row < size; row++) {
      for (int step = first; step < steps; step++) {
        right[row * stride + step] = rows[step * width + row];
      }
    }
    MatrixProduct.multiply(
        size,
        size,
        Simd.padded(steps - first),
        matrix,
        start,
        matrixStride,
        right,
        first,
        stride,
        left,
        first,
        stride);
    double remainder = 0;
    for (int row = 0; row < size; row++) {
      double square = squares[row];
      for (int at = row * stride + first; at < row * stride + steps; at++) {
        square -= left[at] * left[at];
      }
      squares[row] = square;
      remainder += Math.abs(square);
    }
    return remainder;
  }

  /** The candidates in descending order, and the next row after them. */
  private int[] largestRows() {
    int[] largest = new int[Math.min(size, CANDIDATES + 1)];
    for (int row = 0; row < size; row++) {
      int place = Math.min(row, largest.length);
      for (; place > 0 && squares[row] > squares[largest[place - 1]]; place--) {
        if (place < largest.length) {
          largest[place] = largest[place - 1];
        }
      }
      if (place < largest.length) {
        largest[place] = row;
      }
    }
    return largest;
  }

  /** Writes a row of weights, one for each step that the matrix still holds. */
  private void negate(double[] values, int from, int row) {
    for (int i = 0; i < steps - subtracted; i++) {
      weights[row * stride + i] = -values[from + i];
    }
  }

  /** Adds those steps' rows of Q, with their weights, to so many rows of a matrix. */
  private void addRowsOfQ(int count, double[] out, int to, int outStride) {
    MatrixProduct.multiplyAdd(
        count,
        steps - subtracted,
        width,
        weights,
        0,
        stride,
        rows,
        subtracted * width,
        width,
        out,
        to,
        outStride);
  }

  /** Turns the largest of the candidates into further rows of Q. */
  private void orthonormalise(int count, boolean twice, double least) {
    double[] own = new double[count];
    int first = steps;
    for (int i = 0; i < count; i++) {
      own[i] = kernel.dot(width, rows, (first + i) * width, (first + i) * width);
    }
    double floor = 0;
    for (int taken = 0; taken < Math.min(count, MOST_STEPS) && steps < size; taken++, steps++) {
      int best = taken;
      for (int i = taken + 1; i < count; i++) {
        best = own[i] > own[best] ? i : best;
      }
      double square = kernel.dot(width, rows, (first + best) * width, (first + best) * width);
      if (!(square > floor)) {
        return;
      }
      floor = Math.max(floor, Math.max(least, (twice ? LEAST_KEPT_TWICE : LEAST_KEPT) * square));
      moveNormalised((first + best) * width, 1 / Math.sqrt(square));
      own[best] = own[taken];
      for (int i = taken + 1; i < count; i++) {
        double share = kernel.dot(width, rows, steps * width, (first + i) * width);
        kernel.add(width, -share, rows, steps * width, (first + i) * width);
        own[i] -= share * share;
      }
    }
  }

  /** Exchanges a candidate with the one in the place of the next row of Q. */
  private void moveNormalised(int from, double scale) {
    for (int i = 0, to = steps * width; i < width; i++) {
      double value = rows[from + i];
      rows[from + i] = rows[to + i];
      rows[to + i] = scale * value;
    }
  }

  private void subtract() {
    for (int row = 0; row < size; row++) {
      negate(left, row * stride + subtracted, row);
    }
    addRowsOfQ(size, matrix, start, matrixStride);
    subtracted = steps;
  }
}
