package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link ChebyshevKernel}: lanes run across the points. */
final class VectorChebyshevKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorChebyshevKernel() {}

  static void recur(double[] rows, int at, int degree, int count) {
    for (int column = at; column < at + count; column += LANES) {
      DoubleVector before = fromArray(S, rows, column);
      DoubleVector value = fromArray(S, rows, column + BATCH);
      DoubleVector twice = value.add(value);
      for (int n = 2; n <= degree; n++) {
        DoubleVector next = twice.fma(value, broadcast(S, 0.0).sub(before));
        next.intoArray(rows, column + n * BATCH);
        before = value;
        value = next;
      }
    }
  }

  static void sum(
      double[] rows, int[] factors, double[] coefficients, int column, double[] values, int at) {
    DoubleVector s0 = broadcast(S, 0.0);
    DoubleVector s1 = broadcast(S, 0.0);
    DoubleVector s2 = broadcast(S, 0.0);
    DoubleVector s3 = broadcast(S, 0.0);
    DoubleVector s4 = broadcast(S, 0.0);
    DoubleVector s5 = broadcast(S, 0.0);
    DoubleVector s6 = broadcast(S, 0.0);
    DoubleVector s7 = broadcast(S, 0.0);
    DoubleVector s8 = broadcast(S, 0.0);
    DoubleVector s9 = broadcast(S, 0.0);
    int terms = factors.length / 3;
    for (int t = 0; t < terms; t++) {
      DoubleVector term =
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
    int out = Indices.small(at);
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
}
