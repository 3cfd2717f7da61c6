package org.layeredfmm.internal.simd;

import java.util.Arrays;

/**
 * Products of small real row-major matrices that lie inside larger arrays. Each matrix is given by
 * its array, the offset of its first entry and the distance between its rows.
 */
public final class MatrixProduct {
  private MatrixProduct() {}

  /** C = A·B, where A has {@code rows × inner} entries and B has {@code inner × columns}. */
  public static void multiply(
      int rows,
      int inner,
      int columns,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride) {
    multiply(
        rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride, false);
  }

  /** C += A·B. */
  public static void multiplyAdd(
      int rows,
      int inner,
      int columns,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride) {
    multiply(
        rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride, true);
  }

  /** Either of the two. */
  public static void multiply(
      int rows,
      int inner,
      int columns,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride,
      boolean add) {
    if (Simd.ENABLED) {
      VectorMatrixProduct.multiply(
          rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride, add);
    } else {
      scalar(
          rows, inner, columns, a, aOffset, aStride, b, bOffset, bStride, c, cOffset, cStride, add);
    }
  }

  static void scalar(
      int rows,
      int inner,
      int columns,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride,
      boolean add) {
    for (int i = 0; i < rows; i++) {
      int row = aOffset + i * aStride;
      int out = cOffset + i * cStride;
      if (!add) {
        Arrays.fill(c, out, out + columns, 0);
      }
      int j = 0;
      for (; j + 4 <= columns; j += 4) {
        double c0 = 0;
        double c1 = 0;
        double c2 = 0;
        double c3 = 0;
        for (int k = 0, in = bOffset + j; k < inner; k++, in += bStride) {
          double factor = a[row + k];
          c0 += factor * b[in];
          c1 += factor * b[in + 1];
          c2 += factor * b[in + 2];
          c3 += factor * b[in + 3];
        }
        c[out + j] += c0;
        c[out + j + 1] += c1;
        c[out + j + 2] += c2;
        c[out + j + 3] += c3;
      }
      for (; j < columns; j++) {
        for (int k = 0; k < inner; k++) {
          c[out + j] += a[row + k] * b[bOffset + k * bStride + j];
        }
      }
    }
  }
}
