package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/** A real matrix whose rows are padded with zeros to whole vectors. */
final class RealMatrix {
  final int rows;
  final int columns;
  final int stride;
  final double[] values;

  RealMatrix(int rows, int columns) {
    this(rows, columns, new double[rows * Simd.padded(columns)]);
  }

  /** Zeros in an array that the caller may give back. */
  RealMatrix(int rows, int columns, Recycler arrays) {
    this(rows, columns, arrays.zeros(rows * Simd.padded(columns)));
  }

  private RealMatrix(int rows, int columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    stride = Simd.padded(columns);
    this.values = values;
  }

  int at(int row, int column) {
    return row * stride + column;
  }

  RealMatrix transposed() {
    RealMatrix transposed = new RealMatrix(columns, rows);
    transposeInto(transposed.values, 0, transposed.stride);
    return transposed;
  }

  /** Writes each column as a row, padded with zeros to the new stride. */
  void transposeInto(double[] out, int start, int newStride) {
    for (int column = 0, to = start; column < columns; column++, to += newStride) {
      for (int row = 0, from = column; row < rows; row++, from += stride) {
        out[to + row] = values[from];
      }
      Arrays.fill(out, to + rows, to + newStride, 0);
    }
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
