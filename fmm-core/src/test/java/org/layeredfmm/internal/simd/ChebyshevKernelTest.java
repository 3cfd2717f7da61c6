package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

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
    int[] degrees = random.ints(FUNCTIONS * TERMS, 0, DEGREE + 1).toArray();
    int[] factors = factors(degrees);
    double[] coefficients = random.doubles(TERMS * FUNCTIONS, -1, 1).toArray();
    double[] rows = ChebyshevKernel.newRows();
    double[][] angles = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      angles[axis] = random.doubles(count, 0, Math.PI).toArray();
      for (int i = 0; i < count; i++) {
        rows[row(axis, 1) + i] = Math.cos(angles[axis][i]);
      }
    }
    double[] scalarRows = rows.clone();
    double[] vector = new double[2 * FUNCTIONS * BATCH];
    double[] scalar = new double[2 * FUNCTIONS * BATCH];

    for (int axis = 0; axis < 3; axis++) {
      ChebyshevKernel.recur(rows, row(axis, 0), DEGREE, count);
      ChebyshevKernel.scalarRecur(scalarRows, row(axis, 0), DEGREE, count);
    }
    for (int third = 1; third <= DEGREE; third++) {
      ChebyshevKernel.multiply(rows, DEGREE, third, count);
      ChebyshevKernel.scalarMultiply(scalarRows, DEGREE, third, count);
    }
    ChebyshevKernel.sum(rows, factors, coefficients, count, vector, 0);
    ChebyshevKernel.scalarSum(scalarRows, factors, coefficients, count, scalar, 0);
    for (int f = 0; f < FUNCTIONS; f++) {
      for (int i = 0; i < count; i++) {
        double expected = 0;
        for (int t = 0; t < TERMS; t++) {
          double term = coefficients[t * FUNCTIONS + f];
          for (int axis = 0; axis < 3; axis++) {
            term *= Math.cos(angles[axis][i] * degrees[FUNCTIONS * t + axis]);
          }
          expected += term;
        }
        assertEquals(expected, vector[2 * f * BATCH + i], 1e-13);
        assertEquals(expected, scalar[2 * f * BATCH + i], 1e-13);
      }
    }
  }

  /** The two rows of each term, from its degrees along the three axes. */
  static int[] factors(int[] degrees) {
    int[] factors = new int[degrees.length];
    for (int t = 0; t < degrees.length; t += FUNCTIONS) {
      factors[t] = row(0, degrees[t]);
      factors[t + 1] = ChebyshevKernel.product(degrees[t + 1], degrees[t + 2]);
    }
    return factors;
  }
}
