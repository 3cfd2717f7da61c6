package org.layeredfmm.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Register-blocked matrix product. Eight independent sums cover the latency of two FMA units. A
 * block that hangs over the last row repeats that row and drops the result.
 */
final class VectorMatrixProduct {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private VectorMatrixProduct() {}

  static void multiply(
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
    int j = 0;
    for (; j + 4 * LANES <= columns; j += 4 * LANES) {
      wide(rows, inner, a, aOffset, aStride, b, bOffset + j, bStride, c, cOffset + j, cStride, add);
    }
    for (; j + 2 * LANES <= columns; j += 2 * LANES) {
      narrow(
          rows, inner, a, aOffset, aStride, b, bOffset + j, bStride, c, cOffset + j, cStride, add);
    }
    for (; j + LANES <= columns; j += LANES) {
      single(
          rows, inner, a, aOffset, aStride, b, bOffset + j, bStride, c, cOffset + j, cStride, add);
    }
    if (j < columns) {
      MatrixProduct.scalar(
          rows,
          inner,
          columns - j,
          a,
          aOffset,
          aStride,
          b,
          bOffset + j,
          bStride,
          c,
          cOffset + j,
          cStride,
          add);
    }
  }

  /** Four vectors of columns, two rows at a time. */
  private static void wide(
      int rows,
      int inner,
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
    for (int i = 0; i < rows; i += 2) {
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + Math.min(i + 1, rows - 1) * aStride;
      DoubleVector c00 = DoubleVector.zero(SPECIES);
      DoubleVector c01 = DoubleVector.zero(SPECIES);
      DoubleVector c02 = DoubleVector.zero(SPECIES);
      DoubleVector c03 = DoubleVector.zero(SPECIES);
      DoubleVector c10 = DoubleVector.zero(SPECIES);
      DoubleVector c11 = DoubleVector.zero(SPECIES);
      DoubleVector c12 = DoubleVector.zero(SPECIES);
      DoubleVector c13 = DoubleVector.zero(SPECIES);
      for (int k = 0, in = bOffset; k < inner; k++, in += bStride) {
        DoubleVector f0 = DoubleVector.broadcast(SPECIES, a[a0 + k]);
        DoubleVector f1 = DoubleVector.broadcast(SPECIES, a[a1 + k]);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, in);
        c00 = f0.fma(b0, c00);
        c10 = f1.fma(b0, c10);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, in + LANES);
        c01 = f0.fma(b1, c01);
        c11 = f1.fma(b1, c11);
        DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, in + 2 * LANES);
        c02 = f0.fma(b2, c02);
        c12 = f1.fma(b2, c12);
        DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, in + 3 * LANES);
        c03 = f0.fma(b3, c03);
        c13 = f1.fma(b3, c13);
      }
      int out = cOffset + i * cStride;
      if (add) {
        c00.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
        c01.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
        c02.add(DoubleVector.fromArray(SPECIES, c, out + 2 * LANES)).intoArray(c, out + 2 * LANES);
        c03.add(DoubleVector.fromArray(SPECIES, c, out + 3 * LANES)).intoArray(c, out + 3 * LANES);
      } else {
        c00.intoArray(c, out);
        c01.intoArray(c, out + LANES);
        c02.intoArray(c, out + 2 * LANES);
        c03.intoArray(c, out + 3 * LANES);
      }
      if (i + 1 < rows) {
        out += cStride;
        if (add) {
          c10.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
          c11.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
          c12.add(DoubleVector.fromArray(SPECIES, c, out + 2 * LANES))
              .intoArray(c, out + 2 * LANES);
          c13.add(DoubleVector.fromArray(SPECIES, c, out + 3 * LANES))
              .intoArray(c, out + 3 * LANES);
        } else {
          c10.intoArray(c, out);
          c11.intoArray(c, out + LANES);
          c12.intoArray(c, out + 2 * LANES);
          c13.intoArray(c, out + 3 * LANES);
        }
      }
    }
  }

  /** Two vectors of columns, four rows at a time. */
  private static void narrow(
      int rows,
      int inner,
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
    for (int i = 0; i < rows; i += 4) {
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + Math.min(i + 1, rows - 1) * aStride;
      int a2 = aOffset + Math.min(i + 2, rows - 1) * aStride;
      int a3 = aOffset + Math.min(i + 3, rows - 1) * aStride;
      DoubleVector c00 = DoubleVector.zero(SPECIES);
      DoubleVector c01 = DoubleVector.zero(SPECIES);
      DoubleVector c10 = DoubleVector.zero(SPECIES);
      DoubleVector c11 = DoubleVector.zero(SPECIES);
      DoubleVector c20 = DoubleVector.zero(SPECIES);
      DoubleVector c21 = DoubleVector.zero(SPECIES);
      DoubleVector c30 = DoubleVector.zero(SPECIES);
      DoubleVector c31 = DoubleVector.zero(SPECIES);
      for (int k = 0, in = bOffset; k < inner; k++, in += bStride) {
        DoubleVector f0 = DoubleVector.broadcast(SPECIES, a[a0 + k]);
        DoubleVector f1 = DoubleVector.broadcast(SPECIES, a[a1 + k]);
        DoubleVector f2 = DoubleVector.broadcast(SPECIES, a[a2 + k]);
        DoubleVector f3 = DoubleVector.broadcast(SPECIES, a[a3 + k]);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, in);
        c00 = f0.fma(b0, c00);
        c10 = f1.fma(b0, c10);
        c20 = f2.fma(b0, c20);
        c30 = f3.fma(b0, c30);
        DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, in + LANES);
        c01 = f0.fma(b1, c01);
        c11 = f1.fma(b1, c11);
        c21 = f2.fma(b1, c21);
        c31 = f3.fma(b1, c31);
      }
      int out = cOffset + i * cStride;
      if (add) {
        c00.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
        c01.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
      } else {
        c00.intoArray(c, out);
        c01.intoArray(c, out + LANES);
      }
      if (i + 1 < rows) {
        out += cStride;
        if (add) {
          c10.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
          c11.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
        } else {
          c10.intoArray(c, out);
          c11.intoArray(c, out + LANES);
        }
      }
      if (i + 2 < rows) {
        out += cStride;
        if (add) {
          c20.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
          c21.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
        } else {
          c20.intoArray(c, out);
          c21.intoArray(c, out + LANES);
        }
      }
      if (i + 3 < rows) {
        out += cStride;
        if (add) {
          c30.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
          c31.add(DoubleVector.fromArray(SPECIES, c, out + LANES)).intoArray(c, out + LANES);
        } else {
          c30.intoArray(c, out);
          c31.intoArray(c, out + LANES);
        }
      }
    }
  }

  /** One vector of columns, four rows at a time. */
  private static void single(
      int rows,
      int inner,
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
    for (int i = 0; i < rows; i += 4) {
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + Math.min(i + 1, rows - 1) * aStride;
      int a2 = aOffset + Math.min(i + 2, rows - 1) * aStride;
      int a3 = aOffset + Math.min(i + 3, rows - 1) * aStride;
      DoubleVector c00 = DoubleVector.zero(SPECIES);
      DoubleVector c10 = DoubleVector.zero(SPECIES);
      DoubleVector c20 = DoubleVector.zero(SPECIES);
      DoubleVector c30 = DoubleVector.zero(SPECIES);
      for (int k = 0, in = bOffset; k < inner; k++, in += bStride) {
        DoubleVector f0 = DoubleVector.broadcast(SPECIES, a[a0 + k]);
        DoubleVector f1 = DoubleVector.broadcast(SPECIES, a[a1 + k]);
        DoubleVector f2 = DoubleVector.broadcast(SPECIES, a[a2 + k]);
        DoubleVector f3 = DoubleVector.broadcast(SPECIES, a[a3 + k]);
        DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, in);
        c00 = f0.fma(b0, c00);
        c10 = f1.fma(b0, c10);
        c20 = f2.fma(b0, c20);
        c30 = f3.fma(b0, c30);
      }
      int out = cOffset + i * cStride;
      if (add) {
        c00.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
      } else {
        c00.intoArray(c, out);
      }
      if (i + 1 < rows) {
        out += cStride;
        if (add) {
          c10.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
        } else {
          c10.intoArray(c, out);
        }
      }
      if (i + 2 < rows) {
        out += cStride;
        if (add) {
          c20.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
        } else {
          c20.intoArray(c, out);
        }
      }
      if (i + 3 < rows) {
        out += cStride;
        if (add) {
          c30.add(DoubleVector.fromArray(SPECIES, c, out)).intoArray(c, out);
        } else {
          c30.intoArray(c, out);
        }
      }
    }
  }
}
