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
      double[] moments,
      int first,
      int second,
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
        int odd = -(j & 1) & (moments.length >> 1);
        int a = first + i + odd;
        int b = second + i + odd;
        DoubleVector weight = fromArray(S, weights, (j >> 1) * stride + i);
        DoubleVector signed =
            weight
                .fma(fromArray(S, moments, a - twice), fromArray(S, moments, a + twice))
                .mul(signs);
        DoubleVector other =
            weight.fma(fromArray(S, moments, b - twice), fromArray(S, moments, b + twice));
        signed.add(other).intoArray(out, rows[j] + cosines + i);
        signed.sub(other).intoArray(out, rows[j] + sines + i);
      }
    }
  }
}
