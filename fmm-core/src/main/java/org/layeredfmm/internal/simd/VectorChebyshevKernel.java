package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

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

  static void multiply(double[] rows, int second, int third, int count) {
    for (int column = 0; column < count; column += LANES) {
      DoubleVector factor = fromArray(S, rows, row(2, third) + column);
      for (int n = 1; n <= second; n++) {
        fromArray(S, rows, row(1, n) + column)
            .mul(factor)
            .intoArray(rows, row(2 + third, n) + column);
      }
    }
  }

  static void sum(
      double[] rows, int[] factors, double[] coefficients, int count, double[] values, int at) {
    for (int column = 0; column < count; column += 2 * LANES) {
      DoubleVector a0 = broadcast(S, 0.0);
      DoubleVector b0 = broadcast(S, 0.0);
      DoubleVector a1 = broadcast(S, 0.0);
      DoubleVector b1 = broadcast(S, 0.0);
      DoubleVector a2 = broadcast(S, 0.0);
      DoubleVector b2 = broadcast(S, 0.0);
      DoubleVector a3 = broadcast(S, 0.0);
      DoubleVector b3 = broadcast(S, 0.0);
      DoubleVector a4 = broadcast(S, 0.0);
      DoubleVector b4 = broadcast(S, 0.0);
      for (int t = 0; t < coefficients.length; t += FUNCTIONS) {
        int i = Indices.small(factors[t] + column);
        int j = Indices.small(factors[t + 1] + column);

        DoubleVector a = fromArray(S, rows, i).mul(fromArray(S, rows, j));
        DoubleVector b = fromArray(S, rows, i + LANES).mul(fromArray(S, rows, j + LANES));
        DoubleVector c = broadcast(S, coefficients[t]);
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
      int out = Indices.small(at + column);
      a0.intoArray(values, out);
      b0.intoArray(values, out + LANES);
      a1.intoArray(values, out + 2 * BATCH);
      b1.intoArray(values, out + 2 * BATCH + LANES);
      a2.intoArray(values, out + 4 * BATCH);
      b2.intoArray(values, out + 4 * BATCH + LANES);
      a3.intoArray(values, out + 6 * BATCH);
      b3.intoArray(values, out + 6 * BATCH + LANES);
      a4.intoArray(values, out + 8 * BATCH);
      b4.intoArray(values, out + 8 * BATCH + LANES);
    }
  }
}
