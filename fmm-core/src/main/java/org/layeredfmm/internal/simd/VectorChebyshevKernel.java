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
    s0.intoArray(values, at);
    s1.intoArray(values, at + BATCH);
    s2.intoArray(values, at + 2 * BATCH);
    s3.intoArray(values, at + 3 * BATCH);
    s4.intoArray(values, at + 4 * BATCH);
    s5.intoArray(values, at + 5 * BATCH);
    s6.intoArray(values, at + 6 * BATCH);
    s7.intoArray(values, at + 7 * BATCH);
    s8.intoArray(values, at + 8 * BATCH);
    s9.intoArray(values, at + 9 * BATCH);
  }

  /** As {@link #sum} for two vectors of points, which share the loads of the coefficients. */
  static void sumTwo(
      double[] rows,
      int[] factors,
      boolean threeAxes,
      double[] coefficients,
      int column,
      double[] values,
      int at) {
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
    DoubleVector u0 = broadcast(S, 0.0);
    DoubleVector u1 = broadcast(S, 0.0);
    DoubleVector u2 = broadcast(S, 0.0);
    DoubleVector u3 = broadcast(S, 0.0);
    DoubleVector u4 = broadcast(S, 0.0);
    DoubleVector u5 = broadcast(S, 0.0);
    DoubleVector u6 = broadcast(S, 0.0);
    DoubleVector u7 = broadcast(S, 0.0);
    DoubleVector u8 = broadcast(S, 0.0);
    DoubleVector u9 = broadcast(S, 0.0);
    int terms = factors.length / 3;
    for (int t = 0; t < terms; t++) {
      int row0 = factors[3 * t] + column;
      int row1 = factors[3 * t + 1] + column;
      DoubleVector first = fromArray(S, rows, row0).mul(fromArray(S, rows, row1));
      DoubleVector second = fromArray(S, rows, row0 + LANES).mul(fromArray(S, rows, row1 + LANES));
      if (threeAxes) {
        int row2 = factors[3 * t + 2] + column;
        first = first.mul(fromArray(S, rows, row2));
        second = second.mul(fromArray(S, rows, row2 + LANES));
      }
      int c = FUNCTIONS * t;
      DoubleVector factor = broadcast(S, coefficients[c]);
      s0 = first.fma(factor, s0);
      u0 = second.fma(factor, u0);
      factor = broadcast(S, coefficients[c + 1]);
      s1 = first.fma(factor, s1);
      u1 = second.fma(factor, u1);
      factor = broadcast(S, coefficients[c + 2]);
      s2 = first.fma(factor, s2);
      u2 = second.fma(factor, u2);
      factor = broadcast(S, coefficients[c + 3]);
      s3 = first.fma(factor, s3);
      u3 = second.fma(factor, u3);
      factor = broadcast(S, coefficients[c + 4]);
      s4 = first.fma(factor, s4);
      u4 = second.fma(factor, u4);
      factor = broadcast(S, coefficients[c + 5]);
      s5 = first.fma(factor, s5);
      u5 = second.fma(factor, u5);
      factor = broadcast(S, coefficients[c + 6]);
      s6 = first.fma(factor, s6);
      u6 = second.fma(factor, u6);
      factor = broadcast(S, coefficients[c + 7]);
      s7 = first.fma(factor, s7);
      u7 = second.fma(factor, u7);
      factor = broadcast(S, coefficients[c + 8]);
      s8 = first.fma(factor, s8);
      u8 = second.fma(factor, u8);
      factor = broadcast(S, coefficients[c + 9]);
      s9 = first.fma(factor, s9);
      u9 = second.fma(factor, u9);
    }
    s0.intoArray(values, at);
    u0.intoArray(values, at + LANES);
    s1.intoArray(values, at + BATCH);
    u1.intoArray(values, at + BATCH + LANES);
    s2.intoArray(values, at + 2 * BATCH);
    u2.intoArray(values, at + 2 * BATCH + LANES);
    s3.intoArray(values, at + 3 * BATCH);
    u3.intoArray(values, at + 3 * BATCH + LANES);
    s4.intoArray(values, at + 4 * BATCH);
    u4.intoArray(values, at + 4 * BATCH + LANES);
    s5.intoArray(values, at + 5 * BATCH);
    u5.intoArray(values, at + 5 * BATCH + LANES);
    s6.intoArray(values, at + 6 * BATCH);
    u6.intoArray(values, at + 6 * BATCH + LANES);
    s7.intoArray(values, at + 7 * BATCH);
    u7.intoArray(values, at + 7 * BATCH + LANES);
    s8.intoArray(values, at + 8 * BATCH);
    u8.intoArray(values, at + 8 * BATCH + LANES);
    s9.intoArray(values, at + 9 * BATCH);
    u9.intoArray(values, at + 9 * BATCH + LANES);
  }
}
