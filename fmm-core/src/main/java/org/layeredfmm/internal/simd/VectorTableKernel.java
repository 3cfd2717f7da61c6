package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TableKernel}: lanes run along a row. */
final class VectorTableKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorTableKernel() {}

  static void write(
      double sign,
      double[] first,
      double[] second,
      int zero,
      double[] weights,
      int stride,
      int[] rows,
      int columns,
      double[] out,
      int cosines,
      int sines) {
    DoubleVector signs = broadcast(S, sign);
    for (int i = 0; i < columns; i += LANES) {
      for (int j = 0; j < rows.length; j++) {
        int twice = j & -2;
        int a = zero + i + (-(j & 1) & (first.length >> 1));
        int b = zero + i + (-(j & 1) & (second.length >> 1));
        DoubleVector weight = fromArray(S, weights, (j >> 1) * stride + i);
        DoubleVector signed =
            weight.fma(fromArray(S, first, a - twice), fromArray(S, first, a + twice)).mul(signs);
        DoubleVector other =
            weight.fma(fromArray(S, second, b - twice), fromArray(S, second, b + twice));
        signed.add(other).intoArray(out, rows[j] + cosines + i);
        signed.sub(other).intoArray(out, rows[j] + sines + i);
      }
    }
  }
}
