package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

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

  static void multiply(float[] rows, int second, int third, int count) {
    for (int column = 0; column < count; column += LANES) {
      FloatVector factor = fromArray(S, rows, row(2, third) + column);
      for (int n = 1; n <= second; n++) {
        fromArray(S, rows, row(1, n) + column)
            .mul(factor)
            .intoArray(rows, row(2 + third, n) + column);
      }
    }
  }

  static void sum(float[] rows, int[] factors, float[] coefficients, int count, float[] values) {
    for (int column = 0; column < count; column += 2 * LANES) {
      FloatVector a0 = broadcast(S, 0f);
      FloatVector b0 = broadcast(S, 0f);
      FloatVector a1 = broadcast(S, 0f);
      FloatVector b1 = broadcast(S, 0f);
      FloatVector a2 = broadcast(S, 0f);
      FloatVector b2 = broadcast(S, 0f);
      FloatVector a3 = broadcast(S, 0f);
      FloatVector b3 = broadcast(S, 0f);
      FloatVector a4 = broadcast(S, 0f);
      FloatVector b4 = broadcast(S, 0f);
      for (int t = 0; t < coefficients.length; t += FUNCTIONS) {
        int i = Indices.small(factors[t] + column);
        int j = Indices.small(factors[t + 1] + column);

        FloatVector a = fromArray(S, rows, i).mul(fromArray(S, rows, j));
        FloatVector b = fromArray(S, rows, i + LANES).mul(fromArray(S, rows, j + LANES));
        FloatVector c = broadcast(S, coefficients[t]);
        a0 = a.fma(c, a0);
        b0 = b.fma(c, b0);
        c = broadcast(S, coefficients[t + 1]);
        a1 = a.fma(c, a1);
        b1 = b.fma(c, b1);
        c = broadcast(S, coefficients[t + 2]);
        a2 = a.fma(c, a2);
        b2 = b.fma(c, b2);
        // A range check of its own keeps the last two from being loaded early, which would spill
        // sums.
        int last = Indices.small(t + 3);
        c = broadcast(S, coefficients[last]);
        a3 = a.fma(c, a3);
        b3 = b.fma(c, b3);
        c = broadcast(S, coefficients[last + 1]);
        a4 = a.fma(c, a4);
        b4 = b.fma(c, b4);
      }
      int out = Indices.small(column);
      a0.intoArray(values, out);
      b0.intoArray(values, out + LANES);
      a1.intoArray(values, out + BATCH);
      b1.intoArray(values, out + BATCH + LANES);
      a2.intoArray(values, out + 2 * BATCH);
      b2.intoArray(values, out + 2 * BATCH + LANES);
      a3.intoArray(values, out + 3 * BATCH);
      b3.intoArray(values, out + 3 * BATCH + LANES);
      a4.intoArray(values, out + 4 * BATCH);
      b4.intoArray(values, out + 4 * BATCH + LANES);
    }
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
      for (int i = f * BATCH, out = at + f * BATCH; i < f * BATCH + count; i += WIDE.length()) {
        ((DoubleVector) fromArray(S, sums, i).convert(VectorOperators.F2D, 0))
            .fma(scale, DoubleVector.fromArray(WIDE, values, out + i))
            .intoArray(values, out + i);
      }
    }
  }
}
