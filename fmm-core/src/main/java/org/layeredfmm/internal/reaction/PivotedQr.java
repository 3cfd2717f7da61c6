package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.simd.MatrixProduct;

/**
 * A = Q·R + remainder, by Gram–Schmidt steps that each take the largest remaining column. The
 * caller decides when the remainder is small enough. Entries must be such that their squares stay
 * in range.
 */
final class PivotedQr {
  /** A squared norm that subtractions have shrunk by this factor is summed afresh. */
  private static final double STALE = 1e-10;

  private final ComplexMatrix remainder;
  private final double[] squares;
  private final double[] lastSummed;
  private final double[] products;
  private final double[] planar;

  /** −Q by columns, and R by rows. */
  private final List<double[]> left = new ArrayList<>();

  private final List<double[]> right = new ArrayList<>();

  /** Overwrites the matrix with the remainder. */
  PivotedQr(ComplexMatrix matrix) {
    remainder = matrix;
    squares = new double[matrix.columns];
    lastSummed = new double[matrix.columns];
    products = new double[2 * matrix.stride];
    planar = new double[2 * matrix.rows];
    for (int column = 0; column < matrix.columns; column++) {
      sum(column);
    }
  }

  private void sum(int column) {
    double[] values = remainder.values;
    double sum = 0;
    for (int at = 2 * column; at < values.length; at += remainder.stride) {
      sum += values[at] * values[at] + values[at + 1] * values[at + 1];
    }
    squares[column] = sum;
    lastSummed[column] = sum;
  }

  int rank() {
    return right.size();
  }

  /** The remainder's squared Frobenius norm. */
  double squaredRemainder() {
    double sum = 0;
    for (double square : squares) {
      sum += square;
    }
    return sum;
  }

  /** Takes out one more column, of a remainder that is not zero. */
  void step() {
    int pivot = 0;
    for (int column = 1; column < squares.length; column++) {
      pivot = squares[column] > squares[pivot] ? column : pivot;
    }
    sum(pivot);
    int rows = remainder.rows;
    int stride = remainder.stride;
    double[] values = remainder.values;
    double scale = 1 / Math.sqrt(squares[pivot]);
    double[] minusQ = new double[2 * rows];
    for (int row = 0; row < rows; row++) {
      for (int part = 0; part < 2; part++) {
        planar[part * rows + row] = scale * values[remainder.at(row, pivot) + part];
        minusQ[2 * row + part] = -planar[part * rows + row];
      }
    }
    MatrixProduct.multiply(
        2, rows, stride, planar, 0, rows, values, 0, stride, products, 0, stride);
    double[] r = new double[stride];
    for (int at = 0; at < stride; at += 2) {
      r[at] = products[at] + products[stride + at + 1];
      r[at + 1] = products[at + 1] - products[stride + at];
    }
    System.arraycopy(r, 0, products, 0, stride);
    ComplexMatrix.timesI(r, 0, products, stride, stride);
    MatrixProduct.multiplyAdd(
        rows, 2, stride, minusQ, 0, 2, products, 0, stride, values, 0, stride);
    for (int at = 2 * pivot; at < values.length; at += stride) {
      values[at] = 0;
      values[at + 1] = 0;
    }
    downdate(r, pivot);
    left.add(minusQ);
    right.add(r);
  }

  private void downdate(double[] r, int pivot) {
    for (int column = 0; column < squares.length; column++) {
      squares[column] -= r[2 * column] * r[2 * column] + r[2 * column + 1] * r[2 * column + 1];
      if (column == pivot || squares[column] < STALE * lastSummed[column]) {
        sum(column);
      }
    }
  }

  ComplexMatrix q() {
    ComplexMatrix q = new ComplexMatrix(remainder.rows, rank());
    for (int step = 0; step < rank(); step++) {
      double[] column = left.get(step);
      for (int row = 0; row < q.rows; row++) {
        q.values[q.at(row, step)] = -column[2 * row];
        q.values[q.at(row, step) + 1] = -column[2 * row + 1];
      }
    }
    return q;
  }

  ComplexMatrix r() {
    ComplexMatrix r = new ComplexMatrix(rank(), remainder.columns);
    for (int step = 0; step < rank(); step++) {
      System.arraycopy(right.get(step), 0, r.values, r.at(step, 0), r.stride);
    }
    return r;
  }
}
