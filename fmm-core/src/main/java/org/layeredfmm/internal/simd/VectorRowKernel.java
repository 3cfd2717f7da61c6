package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link RowKernel}. */
final class VectorRowKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorRowKernel() {}

  static void dot(int length, double[] rows, int first, int second, double[] lanes) {
    DoubleVector sum = broadcast(S, 0.0);
    for (int i = 0; i < length; i += LANES) {
      sum = fromArray(S, rows, first + i).fma(fromArray(S, rows, second + i), sum);
    }
    sum.intoArray(lanes, 0);
  }

  static void add(int length, double factor, double[] rows, int from, int to) {
    DoubleVector factors = broadcast(S, factor);
    for (int i = 0; i < length; i += LANES) {
      factors.fma(fromArray(S, rows, from + i), fromArray(S, rows, to + i)).intoArray(rows, to + i);
    }
  }
}
