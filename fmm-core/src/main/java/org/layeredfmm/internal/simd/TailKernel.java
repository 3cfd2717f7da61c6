package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.Arrays;

/**
 * Adds the small terms of Chebyshev series to the sums of {@link ChebyshevKernel}. They need few
 * digits, so they are summed in single precision, with twice the lanes. An instance holds the
 * polynomials at one batch of points, and serves one thread.
 */
public final class TailKernel {
  private final boolean vector;
  private final float[] rows = new float[ChebyshevKernel.LENGTH];
  private final float[] sums = new float[(FUNCTIONS + 1) * BATCH];

  /** The fastest kernel this JVM can run. */
  public TailKernel() {
    this(Simd.ENABLED);
  }

  TailKernel(boolean vector) {
    this.vector = vector;
    for (int axis = 0; axis < 3; axis++) {
      Arrays.fill(rows, row(axis, 0), row(axis, 1), 1);
    }
  }

  /** Forms an axis's polynomials up to a degree, from the row T₁ in double precision. */
  public void recur(double[] polynomials, int axis, int degree, int count) {
    if (vector) {
      VectorTailKernel.narrow(polynomials, rows, row(axis, 1), count);
      VectorTailKernel.recur(rows, row(axis, 0), degree, count);
      return;
    }
    for (int first = row(axis, 1); first < row(axis, 1) + count; first++) {
      rows[first] = (float) polynomials[first];
      for (int n = 2, at = first + BATCH; n <= degree; n++, at += BATCH) {
        rows[at] = fused(2 * rows[first], rows[at - BATCH], -rows[at - 2 * BATCH]);
      }
    }
  }

  /** As {@link ChebyshevKernel#multiply}. */
  public void multiply(int second, int third, int count) {
    if (vector) {
      VectorTailKernel.multiply(rows, second, third, count);
      return;
    }
    for (int n = 1; n <= second; n++) {
      for (int i = 0; i < count; i++) {
        rows[ChebyshevKernel.product(n, third) + i] = rows[row(1, n) + i] * rows[row(2, third) + i];
      }
    }
  }

  /** Adds what {@link ChebyshevKernel#sum} would write, times a scale for each function. */
  public void add(
      int[] factors, float[] coefficients, double[] scales, int count, double[] values, int at) {
    if (vector) {
      VectorTailKernel.sum(rows, factors, coefficients, count, sums);
      VectorTailKernel.addWidened(sums, scales, count, values, at);
      return;
    }
    for (int i = 0; i < count; i++) {
      Arrays.fill(sums, 0, FUNCTIONS, 0);
      for (int t = 0; t < coefficients.length; t += FUNCTIONS) {
        float term = rows[factors[t] + i] * rows[factors[t + 1] + i];
        for (int f = 0; f < FUNCTIONS; f++) {
          sums[f] = fused(term, coefficients[t + f], sums[f]);
        }
      }
      for (int f = 0; f < FUNCTIONS; f++) {
        values[at + 2 * f * BATCH + i] += scales[f] * sums[f];
      }
    }
  }

  /** Rounds as the vector twin does, and is fast without a fused instruction too. */
  private static float fused(float a, float b, float c) {
    return (float) ((double) a * b + c);
  }
}
