package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TailKernelTest {
  private static final int TERMS = 7;

  @Property(tries = 30, seed = "1")
  void bothTwinsAddProductsOfCosines(@ForAll long seed, @ForAll boolean vector) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(BATCH);
    double[] polynomials = ChebyshevKernel.newRows();
    double[][] angles = new double[3][];
    int[] degrees = new int[FUNCTIONS * TERMS];
    TailKernel kernel = new TailKernel(vector);
    for (int axis = 0; axis < 3; axis++) {
      angles[axis] = random.doubles(count, 0, Math.PI).toArray();
      for (int i = 0; i < count; i++) {
        polynomials[row(axis, 1) + i] = Math.cos(angles[axis][i]);
      }
      int highest = 1 + random.nextInt(6);
      kernel.recur(polynomials, axis, highest, count);
      for (int t = 0; t < TERMS; t++) {
        degrees[FUNCTIONS * t + axis] = random.nextInt(highest + 1);
      }
    }
    for (int t = 0; t < degrees.length; t += FUNCTIONS) {
      if (degrees[t + 2] > 0) {
        kernel.multiply(degrees[t + 1], degrees[t + 2], count);
      }
    }
    int[] factors = ChebyshevKernelTest.factors(degrees);
    float[] coefficients = new float[TERMS * FUNCTIONS];
    for (int at = 0; at < coefficients.length; at++) {
      coefficients[at] = random.nextFloat(-1, 1);
    }
    // Far outside the range of a float.
    double[] scales = random.doubles(FUNCTIONS, 1e-200, 2e-200).toArray();
    double[] before = random.doubles(2 * FUNCTIONS * BATCH, 0, 1e-200).toArray();
    double[] values = before.clone();
    kernel.add(factors, coefficients, scales, count, values, BATCH);
    for (int f = 0; f < FUNCTIONS; f++) {
      for (int i = 0; i < count; i++) {
        double expected = before[(2 * f + 1) * BATCH + i];
        for (int t = 0; t < TERMS; t++) {
          double term = scales[f] * coefficients[t * FUNCTIONS + f];
          for (int axis = 0; axis < 3; axis++) {
            term *= Math.cos(angles[axis][i] * degrees[FUNCTIONS * t + axis]);
          }
          expected += term;
        }
        assertEquals(expected, values[(2 * f + 1) * BATCH + i], 1e-5 * scales[f]);
      }
    }
  }
}
