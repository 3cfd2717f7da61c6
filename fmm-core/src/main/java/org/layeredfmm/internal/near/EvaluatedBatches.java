package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.FloatDyadKernel;

/**
 * All that some batches of pairs need beside the moments, side by side. The last pair of a batch
 * also fills its padding.
 */
final class EvaluatedBatches {
  final int[] counts;

  /** For each batch, a row of targets and a row of sources. */
  final int[] points;

  /** For each batch, the directions of a {@link DyadKernel} and then any rows of functions. */
  final double[] values;

  /** Or else those rows, each in units of its scale. */
  final float[] floats;

  final double[] scales;

  /** The rows of floats in each batch. */
  final int floatRows;

  private final int stride;

  EvaluatedBatches(int batches, int couplings, boolean inFloats) {
    floatRows = inFloats ? DyadKernel.FUNCTION_ROWS * couplings : 0;
    stride = DyadKernel.DIRECTIONS + (inFloats ? 0 : DyadKernel.FUNCTIONS * couplings);
    counts = new int[batches];
    points = new int[2 * BATCH * batches];
    values = new double[stride * batches];
    scales = new double[floatRows * batches];
    floats = new float[BATCH * scales.length + FloatDyadKernel.SPARE];
  }

  /** What one batch takes. */
  static long bytes(int couplings, boolean inFloats) {
    long perRow = inFloats ? Float.BYTES * BATCH + Double.BYTES : Double.BYTES * BATCH;
    return Double.BYTES * (2 + BATCH + DyadKernel.DIRECTIONS)
        + perRow * DyadKernel.FUNCTION_ROWS * couplings;
  }

  static int targets(int batch) {
    return 2 * BATCH * batch;
  }

  static int sources(int batch) {
    return targets(batch) + BATCH;
  }

  int start(int batch) {
    return stride * batch;
  }

  /** Copies a single batch of doubles. Returns false if floats cannot hold them exactly. */
  boolean set(int batch, EvaluatedBatches single) {
    counts[batch] = single.counts[0];
    System.arraycopy(single.points, 0, points, targets(batch), 2 * BATCH);
    System.arraycopy(single.values, 0, values, start(batch), stride);
    boolean exact = true;
    for (int row = 0; row < floatRows; row++) {
      exact &=
          narrow(
              single.values,
              DyadKernel.DIRECTIONS + BATCH * row,
              counts[batch],
              floatRows * batch + row);
    }
    return exact;
  }

  private boolean narrow(double[] wide, int from, int count, int row) {
    double largest = 0;
    for (int at = from; at < from + count; at++) {
      double size = Math.abs(wide[at]);
      largest = size > largest ? size : largest;
    }
    double scale = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    double inverse = 1 / scale;
    scales[row] = scale;
    boolean exact = true;
    for (int i = 0, to = BATCH * row; i < count; i++, to++) {
      floats[to] = (float) (inverse * wide[from + i]);
      exact &= scale * floats[to] == wide[from + i];
    }
    return exact;
  }
}
