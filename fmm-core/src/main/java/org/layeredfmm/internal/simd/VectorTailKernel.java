package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twin of {@link TailKernel}: lanes run across the points.
 *
 * <p>Conversions use half of a whole vector, and so touch that many floats past their end. A
 * shorter kind of vector would spoil the type profiles of all other kernels; see {@link
 * VectorProfiles}.
 */
final class VectorTailKernel {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  static final int LANES = S.length();

  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;

  private VectorTailKernel() {}

  static void recur(float[] rows, int at, int degree, int count) {
    for (int column = at; column < at + count; column += LANES) {
      FloatVector before = fromArray(S, rows, column);
      FloatVector value = fromArray(S, rows, column + BATCH);
      FloatVector twice = value.add(value);
      for (int n = 2; n <= degree; n++) {
        FloatVector next = twice.fma(value, broadcast(S, 0f).sub(before));
        next.intoArray(rows, column + n * BATCH);
        before = value;
        value = next;
      }
    }
  }

  static void sum(float[] rows, int[] factors, float[] coefficients, int column, float[] values) {
    FloatVector s0 = broadcast(S, 0f);
    FloatVector s1 = broadcast(S, 0f);
    FloatVector s2 = broadcast(S, 0f);
    FloatVector s3 = broadcast(S, 0f);
    FloatVector s4 = broadcast(S, 0f);
    FloatVector s5 = broadcast(S, 0f);
    FloatVector s6 = broadcast(S, 0f);
    FloatVector s7 = broadcast(S, 0f);
    FloatVector s8 = broadcast(S, 0f);
    FloatVector s9 = broadcast(S, 0f);
    int terms = factors.length / 3;
    for (int t = 0; t < terms; t++) {
      FloatVector term =
          fromArray(S, rows, factors[3 * t] + column)
              .mul(fromArray(S, rows, factors[3 * t + 1] + column))
              .mul(fromArray(S, rows, factors[3 * t + 2] + column));
      int c = FUNCTIONS * t;
      s0 = term.fma(broadcast(S, coefficients[c]), s0);
      s1 = term.fma(broadcast(S, coefficients[c + 1]), s1);
      s2 = term.fma(broadcast(S, coefficients[c + 2]), s2);
      s3 = term.fma(broadcast(S, coefficients[c + 3]), s3);
      s4 = term.fma(broadcast(S, coefficients[c + 4]), s4);
      s5 = term.fma(broadcast(S, coefficients[c + 5]), s5);
      s6 = term.fma(broadcast(S, coefficients[c + 6]), s6);
      s7 = term.fma(broadcast(S, coefficients[c + 7]), s7);
      s8 = term.fma(broadcast(S, coefficients[c + 8]), s8);
      s9 = term.fma(broadcast(S, coefficients[c + 9]), s9);
    }
    int out = Indices.small(column);
    s0.intoArray(values, out);
    s1.intoArray(values, out + BATCH);
    s2.intoArray(values, out + 2 * BATCH);
    s3.intoArray(values, out + 3 * BATCH);
    s4.intoArray(values, out + 4 * BATCH);
    s5.intoArray(values, out + 5 * BATCH);
    s6.intoArray(values, out + 6 * BATCH);
    s7.intoArray(values, out + 7 * BATCH);
    s8.intoArray(values, out + 8 * BATCH);
    s9.intoArray(values, out + 9 * BATCH);
  }

  static void narrow(double[] from, float[] to, int at, int count) {
    for (int i = at; i < at + count; i += WIDE.length()) {
      ((FloatVector) DoubleVector.fromArray(WIDE, from, i).convert(VectorOperators.D2F, 0))
          .intoArray(to, i);
    }
  }

  static void addWidened(float[] sums, double[] scales, int count, double[] values, int at) {
    for (int f = 0; f < FUNCTIONS; f++) {
      DoubleVector scale = DoubleVector.broadcast(WIDE, scales[f]);
      for (int i = f * BATCH; i < f * BATCH + count; i += WIDE.length()) {
        ((DoubleVector) fromArray(S, sums, i).convert(VectorOperators.F2D, 0))
            .fma(scale, DoubleVector.fromArray(WIDE, values, at + i))
            .intoArray(values, at + i);
      }
    }
  }
}
