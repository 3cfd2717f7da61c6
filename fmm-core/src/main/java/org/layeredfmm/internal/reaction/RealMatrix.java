package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/** A real matrix whose rows are padded with zeros to whole vectors. */
final class RealMatrix {
  final int rows;
  final int columns;
  final int stride;
  final double[] values;

  RealMatrix(int rows, int columns) {
    this(rows, columns, Simd.padded(columns));
  }

  RealMatrix(int rows, int columns, int stride) {
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    values = new double[rows * stride];
  }

  /** An array of at least this length: the one given, or else a new one. */
  static double[] atLeast(double[] array, int length) {
    return array.length < length ? new double[length + length / 4] : array;
  }

  int at(int row, int column) {
    return row * stride + column;
  }

  RealMatrix transposed() {
    return transposed(Simd.padded(rows));
  }

  RealMatrix transposed(int newStride) {
    RealMatrix transposed = new RealMatrix(columns, rows, newStride);
    for (int column = 0; column < columns; column++) {
      for (int row = 0, from = column, to = column * newStride; row < rows; row++, from += stride) {
        transposed.values[to + row] = values[from];
      }
    }
    return transposed;
  }

  /** Writes the product of its leading square of a size with so many rows of another matrix. */
  void multiplyLeading(
      int size, int width, double[] in, int from, int inStride, double[] out, int outStride) {
    MatrixProduct.multiply(
        size, size, width, values, 0, stride, in, from, inStride, out, 0, outStride);
  }

  long bytes() {
    return 8L * values.length + 48;
  }
}
