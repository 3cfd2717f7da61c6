package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import org.layeredfmm.internal.simd.DyadKernel;

/**
 * All that some batches of pairs need beside the moments, side by side. The last pair of a batch
 * also fills its padding.
 */
final class EvaluatedBatches {
  final int[] counts;

  /** For each batch, a row of targets and a row of sources. */
  final int[] points;

  /** For each batch, the directions of a {@link DyadKernel} and each coupling's functions. */
  final double[] values;

  private final int stride;

  EvaluatedBatches(int batches, int couplings) {
    stride = stride(couplings);
    counts = new int[batches];
    points = new int[2 * BATCH * batches];
    values = new double[stride * batches];
  }

  private static int stride(int couplings) {
    return DyadKernel.DIRECTIONS + DyadKernel.FUNCTIONS * couplings;
  }

  /** What one batch takes. */
  static long bytes(int couplings) {
    return 8L * (2 + BATCH + stride(couplings));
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

  /** Takes over the first batch of others. */
  void set(int batch, EvaluatedBatches others) {
    counts[batch] = others.counts[0];
    System.arraycopy(others.points, 0, points, targets(batch), 2 * BATCH);
    System.arraycopy(others.values, 0, values, start(batch), stride);
  }
}
