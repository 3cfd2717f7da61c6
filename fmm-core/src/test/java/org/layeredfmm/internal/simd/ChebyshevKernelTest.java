package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevKernelTest {
  private static final int DEGREE = 9;
  private static final int TERMS = 7;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 8, 13, 24, 64})
  void bothTwinsSumProductsOfCosines(int count) {
    Random random = new Random(count);
    double[] angles = random.doubles(count, 0, Math.PI).toArray();
    int[] factors = random.ints(FUNCTIONS * TERMS, 0, DEGREE + 1).map(n -> n * BATCH).toArray();
    double[] coefficients = random.doubles(TERMS * FUNCTIONS, -1, 1).toArray();
    double[] rows = new double[(DEGREE + 1) * BATCH];
    for (int i = 0; i < count; i++) {
      rows[i] = 1;
      rows[BATCH + i] = Math.cos(angles[i]);
    }
    double[] scalarRows = rows.clone();
    double[] vector = new double[2 * FUNCTIONS * BATCH];
    double[] scalar = new double[2 * FUNCTIONS * BATCH];
    ChebyshevKernel.recur(rows, 0, DEGREE, count);
    ChebyshevKernel.sum(rows, factors, coefficients, count, vector, 0);
    ChebyshevKernel.scalarRecur(scalarRows, 0, DEGREE, count);
    ChebyshevKernel.scalarSum(scalarRows, factors, coefficients, count, scalar, 0);
    for (int f = 0; f < FUNCTIONS; f++) {
      for (int i = 0; i < count; i++) {
        double expected = 0;
        for (int t = 0; t < TERMS; t++) {
          double term = coefficients[t * FUNCTIONS + f];
          for (int axis = 0; axis < 3; axis++) {
            term *= Math.cos(angles[i] * factors[FUNCTIONS * t + axis] / BATCH);
          }
          expected += term;
        }
        assertEquals(expected, vector[2 * f * BATCH + i], 1e-13);
        assertEquals(expected, scalar[2 * f * BATCH + i], 1e-13);
      }
    }
  }
}
