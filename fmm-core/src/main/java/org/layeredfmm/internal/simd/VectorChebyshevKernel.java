package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link ChebyshevKernel}: lanes run across the points. */
final class VectorChebyshevKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorChebyshevKernel() {}

  static void recur(double[] rows, int at, int degree, int count) {
    for (int column = at; column < at + count; column += LANES) {
      DoubleVector before = DoubleVector.fromArray(SPECIES, rows, column);
      DoubleVector value = DoubleVector.fromArray(SPECIES, rows, column + BATCH);
      DoubleVector twice = value.add(value);
      for (int n = 2; n <= degree; n++) {
        DoubleVector next = twice.mul(value).sub(before);
        next.intoArray(rows, column + n * BATCH);
        before = value;
        value = next;
      }
    }
  }

  static void sum(
      double[] rows, int[] factors, double[] coefficients, int column, double[] values, int at) {
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    DoubleVector s4 = DoubleVector.zero(SPECIES);
    DoubleVector s5 = DoubleVector.zero(SPECIES);
    DoubleVector s6 = DoubleVector.zero(SPECIES);
    DoubleVector s7 = DoubleVector.zero(SPECIES);
    DoubleVector s8 = DoubleVector.zero(SPECIES);
    DoubleVector s9 = DoubleVector.zero(SPECIES);
    int terms = factors.length / 3;
    for (int t = 0; t < terms; t++) {
      DoubleVector term =
          DoubleVector.fromArray(SPECIES, rows, factors[3 * t] + column)
              .mul(DoubleVector.fromArray(SPECIES, rows, factors[3 * t + 1] + column))
              .mul(DoubleVector.fromArray(SPECIES, rows, factors[3 * t + 2] + column));
      int c = FUNCTIONS * t;
      s0 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c]), s0);
      s1 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 1]), s1);
      s2 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 2]), s2);
      s3 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 3]), s3);
      s4 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 4]), s4);
      s5 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 5]), s5);
      s6 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 6]), s6);
      s7 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 7]), s7);
      s8 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 8]), s8);
      s9 = term.fma(DoubleVector.broadcast(SPECIES, coefficients[c + 9]), s9);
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
}
