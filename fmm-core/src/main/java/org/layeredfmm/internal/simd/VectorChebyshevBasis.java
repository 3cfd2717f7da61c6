package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevBasis.BATCH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link ChebyshevBasis}: lanes run across the points. */
final class VectorChebyshevBasis {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorChebyshevBasis() {}

  static void recur(double[] rows, int at, int degree) {
    for (int n = 2; n <= degree; n++) {
      int out = at + n * BATCH;
      for (int i = 0; i < BATCH; i += LANES) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, rows, at + BATCH + i);
        x.add(x)
            .mul(DoubleVector.fromArray(SPECIES, rows, out - BATCH + i))
            .sub(DoubleVector.fromArray(SPECIES, rows, out - 2 * BATCH + i))
            .intoArray(rows, out + i);
      }
    }
  }

  static void multiply(double[] rows, int[] factors, double[] products) {
    for (int f = 0, out = 0; f < factors.length; f += 3, out += BATCH) {
      int first = factors[f];
      int second = factors[f + 1];
      int third = factors[f + 2];
      for (int i = 0; i < BATCH; i += LANES) {
        DoubleVector.fromArray(SPECIES, rows, first + i)
            .mul(DoubleVector.fromArray(SPECIES, rows, second + i))
            .mul(DoubleVector.fromArray(SPECIES, rows, third + i))
            .intoArray(products, out + i);
      }
    }
  }
}
