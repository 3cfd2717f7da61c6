package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Register-blocked matrix product. Eight independent sums cover the latency of two FMA units;
 * sixteen also hide that Java's arrays do not start on a cache line. A block that hangs over the
 * last row repeats that row.
 */
final class VectorMatrixProduct {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  /** AVX2, with its four lanes, has 16 vector registers; AVX-512 and NEON have 32. */
  private static final boolean MANY_REGISTERS = LANES != 4;

  /** What the sums start from when they do not add to C. */
  private static final double[] ZEROS = new double[4 * LANES];

  private static final int LAST_ZEROS = 3 * LANES;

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
    // Each width leaves more than one vector, or none, because a single one is the slowest.
    for (; MANY_REGISTERS && fits(4, columns - j); j += 4 * LANES) {
      wide(rows, inner, a, aOffset, aStride, b, bOffset + j, bStride, c, cOffset + j, cStride, add);
    }
    for (; fits(3, columns - j); j += 3 * LANES) {
      square(
          rows, inner, a, aOffset, aStride, b, bOffset + j, bStride, c, cOffset + j, cStride, add);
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

  private static boolean fits(int vectors, int columns) {
    return columns / LANES == vectors || columns / LANES > vectors + 1;
  }

  /** Four vectors of columns, four rows at a time. */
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
    double[] start = add ? c : ZEROS;
    int keep = add ? -1 : 0;
    for (int i = 0; i < rows; i += 4) {
      int i1 = Math.min(i + 1, rows - 1);
      int i2 = Math.min(i + 2, rows - 1);
      int i3 = Math.min(i + 3, rows - 1);
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + i1 * aStride;
      int a2 = aOffset + i2 * aStride;
      int a3 = aOffset + i3 * aStride;
      int c0 = Indices.last(cOffset + 3 * LANES + i * cStride);
      int c1 = Indices.last(cOffset + 3 * LANES + i1 * cStride);
      int c2 = Indices.last(cOffset + 3 * LANES + i2 * cStride);
      int c3 = Indices.last(cOffset + 3 * LANES + i3 * cStride);
      int from = Indices.last((c0 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s00 = fromArray(S, start, from - 3 * LANES);
      DoubleVector s01 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s02 = fromArray(S, start, from - LANES);
      DoubleVector s03 = fromArray(S, start, from);
      from = Indices.last((c1 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s10 = fromArray(S, start, from - 3 * LANES);
      DoubleVector s11 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s12 = fromArray(S, start, from - LANES);
      DoubleVector s13 = fromArray(S, start, from);
      from = Indices.last((c2 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s20 = fromArray(S, start, from - 3 * LANES);
      DoubleVector s21 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s22 = fromArray(S, start, from - LANES);
      DoubleVector s23 = fromArray(S, start, from);
      from = Indices.last((c3 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s30 = fromArray(S, start, from - 3 * LANES);
      DoubleVector s31 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s32 = fromArray(S, start, from - LANES);
      DoubleVector s33 = fromArray(S, start, from);
      for (int k = 0, in = bOffset + 3 * LANES; k < inner; k++, in += bStride) {
        DoubleVector b0 = fromArray(S, b, Indices.last(in) - 3 * LANES);
        DoubleVector b1 = fromArray(S, b, Indices.last(in) - 2 * LANES);
        DoubleVector b2 = fromArray(S, b, Indices.last(in) - LANES);
        DoubleVector b3 = fromArray(S, b, Indices.last(in));
        DoubleVector f0 = broadcast(S, a[a0 + k]);
        s00 = f0.fma(b0, s00);
        s01 = f0.fma(b1, s01);
        s02 = f0.fma(b2, s02);
        s03 = f0.fma(b3, s03);
        DoubleVector f1 = broadcast(S, a[a1 + k]);
        s10 = f1.fma(b0, s10);
        s11 = f1.fma(b1, s11);
        s12 = f1.fma(b2, s12);
        s13 = f1.fma(b3, s13);
        DoubleVector f2 = broadcast(S, a[a2 + k]);
        s20 = f2.fma(b0, s20);
        s21 = f2.fma(b1, s21);
        s22 = f2.fma(b2, s22);
        s23 = f2.fma(b3, s23);
        DoubleVector f3 = broadcast(S, a[a3 + k]);
        s30 = f3.fma(b0, s30);
        s31 = f3.fma(b1, s31);
        s32 = f3.fma(b2, s32);
        s33 = f3.fma(b3, s33);
      }
      s00.intoArray(c, c0 - 3 * LANES);
      s01.intoArray(c, c0 - 2 * LANES);
      s02.intoArray(c, c0 - LANES);
      s03.intoArray(c, c0);
      s10.intoArray(c, c1 - 3 * LANES);
      s11.intoArray(c, c1 - 2 * LANES);
      s12.intoArray(c, c1 - LANES);
      s13.intoArray(c, c1);
      s20.intoArray(c, c2 - 3 * LANES);
      s21.intoArray(c, c2 - 2 * LANES);
      s22.intoArray(c, c2 - LANES);
      s23.intoArray(c, c2);
      s30.intoArray(c, c3 - 3 * LANES);
      s31.intoArray(c, c3 - 2 * LANES);
      s32.intoArray(c, c3 - LANES);
      s33.intoArray(c, c3);
    }
  }

  /** Three vectors of columns, three rows at a time. */
  private static void square(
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
    double[] start = add ? c : ZEROS;
    int keep = add ? -1 : 0;
    for (int i = 0; i < rows; i += 3) {
      int i1 = Math.min(i + 1, rows - 1);
      int i2 = Math.min(i + 2, rows - 1);
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + i1 * aStride;
      int a2 = aOffset + i2 * aStride;
      int c0 = Indices.last(cOffset + 2 * LANES + i * cStride);
      int c1 = Indices.last(cOffset + 2 * LANES + i1 * cStride);
      int c2 = Indices.last(cOffset + 2 * LANES + i2 * cStride);
      int from = Indices.last((c0 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s00 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s01 = fromArray(S, start, from - LANES);
      DoubleVector s02 = fromArray(S, start, from);
      from = Indices.last((c1 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s10 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s11 = fromArray(S, start, from - LANES);
      DoubleVector s12 = fromArray(S, start, from);
      from = Indices.last((c2 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s20 = fromArray(S, start, from - 2 * LANES);
      DoubleVector s21 = fromArray(S, start, from - LANES);
      DoubleVector s22 = fromArray(S, start, from);
      for (int k = 0, in = bOffset + 2 * LANES; k < inner; k++, in += bStride) {
        DoubleVector b0 = fromArray(S, b, Indices.last(in) - 2 * LANES);
        DoubleVector b1 = fromArray(S, b, Indices.last(in) - LANES);
        DoubleVector b2 = fromArray(S, b, Indices.last(in));
        DoubleVector f0 = broadcast(S, a[a0 + k]);
        s00 = f0.fma(b0, s00);
        s01 = f0.fma(b1, s01);
        s02 = f0.fma(b2, s02);
        DoubleVector f1 = broadcast(S, a[a1 + k]);
        s10 = f1.fma(b0, s10);
        s11 = f1.fma(b1, s11);
        s12 = f1.fma(b2, s12);
        DoubleVector f2 = broadcast(S, a[a2 + k]);
        s20 = f2.fma(b0, s20);
        s21 = f2.fma(b1, s21);
        s22 = f2.fma(b2, s22);
      }
      s00.intoArray(c, c0 - 2 * LANES);
      s01.intoArray(c, c0 - LANES);
      s02.intoArray(c, c0);
      s10.intoArray(c, c1 - 2 * LANES);
      s11.intoArray(c, c1 - LANES);
      s12.intoArray(c, c1);
      s20.intoArray(c, c2 - 2 * LANES);
      s21.intoArray(c, c2 - LANES);
      s22.intoArray(c, c2);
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
    double[] start = add ? c : ZEROS;
    int keep = add ? -1 : 0;
    for (int i = 0; i < rows; i += 4) {
      int i1 = Math.min(i + 1, rows - 1);
      int i2 = Math.min(i + 2, rows - 1);
      int i3 = Math.min(i + 3, rows - 1);
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + i1 * aStride;
      int a2 = aOffset + i2 * aStride;
      int a3 = aOffset + i3 * aStride;
      int c0 = Indices.last(cOffset + LANES + i * cStride);
      int c1 = Indices.last(cOffset + LANES + i1 * cStride);
      int c2 = Indices.last(cOffset + LANES + i2 * cStride);
      int c3 = Indices.last(cOffset + LANES + i3 * cStride);
      int from = Indices.last((c0 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s00 = fromArray(S, start, from - LANES);
      DoubleVector s01 = fromArray(S, start, from);
      from = Indices.last((c1 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s10 = fromArray(S, start, from - LANES);
      DoubleVector s11 = fromArray(S, start, from);
      from = Indices.last((c2 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s20 = fromArray(S, start, from - LANES);
      DoubleVector s21 = fromArray(S, start, from);
      from = Indices.last((c3 & keep) | (LAST_ZEROS & ~keep));
      DoubleVector s30 = fromArray(S, start, from - LANES);
      DoubleVector s31 = fromArray(S, start, from);
      for (int k = 0, in = bOffset + LANES; k < inner; k++, in += bStride) {
        DoubleVector b0 = fromArray(S, b, Indices.last(in) - LANES);
        DoubleVector b1 = fromArray(S, b, Indices.last(in));
        DoubleVector f0 = broadcast(S, a[a0 + k]);
        s00 = f0.fma(b0, s00);
        s01 = f0.fma(b1, s01);
        DoubleVector f1 = broadcast(S, a[a1 + k]);
        s10 = f1.fma(b0, s10);
        s11 = f1.fma(b1, s11);
        DoubleVector f2 = broadcast(S, a[a2 + k]);
        s20 = f2.fma(b0, s20);
        s21 = f2.fma(b1, s21);
        DoubleVector f3 = broadcast(S, a[a3 + k]);
        s30 = f3.fma(b0, s30);
        s31 = f3.fma(b1, s31);
      }
      s00.intoArray(c, c0 - LANES);
      s01.intoArray(c, c0);
      s10.intoArray(c, c1 - LANES);
      s11.intoArray(c, c1);
      s20.intoArray(c, c2 - LANES);
      s21.intoArray(c, c2);
      s30.intoArray(c, c3 - LANES);
      s31.intoArray(c, c3);
    }
  }

  /** One vector of columns, eight rows at a time. */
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
    double[] start = add ? c : ZEROS;
    int keep = add ? -1 : 0;
    for (int i = 0; i < rows; i += 8) {
      int i1 = Math.min(i + 1, rows - 1);
      int i2 = Math.min(i + 2, rows - 1);
      int i3 = Math.min(i + 3, rows - 1);
      int i4 = Math.min(i + 4, rows - 1);
      int i5 = Math.min(i + 5, rows - 1);
      int i6 = Math.min(i + 6, rows - 1);
      int i7 = Math.min(i + 7, rows - 1);
      int a0 = aOffset + i * aStride;
      int a1 = aOffset + i1 * aStride;
      int a2 = aOffset + i2 * aStride;
      int a3 = aOffset + i3 * aStride;
      int a4 = aOffset + i4 * aStride;
      int a5 = aOffset + i5 * aStride;
      int a6 = aOffset + i6 * aStride;
      int a7 = aOffset + i7 * aStride;
      int c0 = cOffset + i * cStride;
      int c1 = cOffset + i1 * cStride;
      int c2 = cOffset + i2 * cStride;
      int c3 = cOffset + i3 * cStride;
      int c4 = cOffset + i4 * cStride;
      int c5 = cOffset + i5 * cStride;
      int c6 = cOffset + i6 * cStride;
      int c7 = cOffset + i7 * cStride;
      DoubleVector s00 = fromArray(S, start, c0 & keep);
      DoubleVector s10 = fromArray(S, start, c1 & keep);
      DoubleVector s20 = fromArray(S, start, c2 & keep);
      DoubleVector s30 = fromArray(S, start, c3 & keep);
      DoubleVector s40 = fromArray(S, start, c4 & keep);
      DoubleVector s50 = fromArray(S, start, c5 & keep);
      DoubleVector s60 = fromArray(S, start, c6 & keep);
      DoubleVector s70 = fromArray(S, start, c7 & keep);
      for (int k = 0, in = bOffset; k < inner; k++, in += bStride) {
        DoubleVector b0 = fromArray(S, b, in);
        s00 = broadcast(S, a[a0 + k]).fma(b0, s00);
        s10 = broadcast(S, a[a1 + k]).fma(b0, s10);
        s20 = broadcast(S, a[a2 + k]).fma(b0, s20);
        s30 = broadcast(S, a[a3 + k]).fma(b0, s30);
        s40 = broadcast(S, a[a4 + k]).fma(b0, s40);
        s50 = broadcast(S, a[a5 + k]).fma(b0, s50);
        s60 = broadcast(S, a[a6 + k]).fma(b0, s60);
        s70 = broadcast(S, a[a7 + k]).fma(b0, s70);
      }
      s00.intoArray(c, c0);
      s10.intoArray(c, c1);
      s20.intoArray(c, c2);
      s30.intoArray(c, c3);
      s40.intoArray(c, c4);
      s50.intoArray(c, c5);
      s60.intoArray(c, c6);
      s70.intoArray(c, c7);
    }
  }
}
