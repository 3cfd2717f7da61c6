package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.model.Complex;

/** A complex matrix whose rows hold re, im, re, im, and are padded with zeros to whole vectors. */
final class ComplexMatrix {
  final int rows;
  final int columns;

  /** The doubles in a row. */
  final int stride;

  final double[] values;

  ComplexMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    stride = stride(columns);
    values = new double[rows * stride];
  }

  /** The doubles in a padded row of so many complex numbers. */
  static int stride(int columns) {
    return (2 * columns + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
  }

  /** Where an entry's real part lies; its imaginary part follows. */
  int at(int row, int column) {
    return row * stride + 2 * column;
  }

  Complex get(int row, int column) {
    return new Complex(values[at(row, column)], values[at(row, column) + 1]);
  }

  void set(int row, int column, Complex value) {
    values[at(row, column)] = value.re();
    values[at(row, column) + 1] = value.im();
  }

  ComplexMatrix times(ComplexMatrix other) {
    ComplexMatrix product = new ComplexMatrix(rows, other.columns);
    other
        .asFactor()
        .apply(rows, columns, other.stride, values, 0, stride, product.values, 0, other.stride);
    return product;
  }

  /** The inner product of two columns over the first rows, with the first column conjugated. */
  Complex columnProduct(int first, int second, int count) {
    double re = 0;
    double im = 0;
    for (int row = 0, a = 2 * first, b = 2 * second; row < count; row++, a += stride, b += stride) {
      re += values[a] * values[b] + values[a + 1] * values[b + 1];
      im += values[a] * values[b + 1] - values[a + 1] * values[b];
    }
    return new Complex(re, im);
  }

  ComplexMatrix transposed() {
    ComplexMatrix transposed = new ComplexMatrix(columns, rows);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        transposed.values[transposed.at(column, row)] = values[at(row, column)];
        transposed.values[transposed.at(column, row) + 1] = values[at(row, column) + 1];
      }
    }
    return transposed;
  }

  ComplexMatrix adjoint() {
    ComplexMatrix adjoint = transposed();
    for (int at = 1; at < adjoint.values.length; at += 2) {
      adjoint.values[at] = -adjoint.values[at];
    }
    return adjoint;
  }

  Factor asFactor() {
    double[] doubled = new double[2 * values.length];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(values, row * stride, doubled, 2 * row * stride, stride);
    }
    return new Factor(rows, stride, doubled);
  }

  static void timesI(double[] in, int from, double[] out, int to, int length) {
    for (int i = 0; i < length; i += 2) {
      out[to + i] = -in[from + i + 1];
      out[to + i + 1] = in[from + i];
    }
  }

  /**
   * A matrix that multiplies rows of complex numbers from the right. Each of its rows is followed
   * by i times that row, which makes the product a real one.
   */
  static final class Factor {
    final int rows;
    final int stride;
    private final double[] values;

    /** Takes an array that holds the first row of each pair, and fills in the second. */
    private Factor(int rows, int stride, double[] values) {
      this.rows = rows;
      this.stride = stride;
      this.values = values;
      for (int at = 0; at < values.length; at += 2 * stride) {
        timesI(values, at, values, at + stride, stride);
      }
    }

    long bytes() {
      return 16L * rows * stride;
    }

    /**
     * Multiplies {@code count} rows by its first {@code inner} rows, {@code width} doubles of each.
     */
    void apply(
        int count,
        int inner,
        int width,
        double[] in,
        int from,
        int inStride,
        double[] out,
        int to,
        int outStride) {
      MatrixProduct.multiply(
          count, 2 * inner, width, in, from, inStride, values, 0, stride, out, to, outStride);
    }
  }
}
