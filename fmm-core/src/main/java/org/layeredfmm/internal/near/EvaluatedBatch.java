package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import org.layeredfmm.internal.simd.DyadKernel;

/** All that a batch of pairs needs beside the moments. The last pair also fills the padding. */
final class EvaluatedBatch {
  private static final int HEADER_BYTES = 128;

  int count;
  final int[] targets = new int[BATCH];
  final int[] sources = new int[BATCH];

  /** The rows X and Y of a {@link DyadKernel}. */
  final double[] directions = new double[DyadKernel.MOMENT];

  /** The rows of each coupling's radial functions. */
  final double[] functions;

  EvaluatedBatch(int couplings) {
    functions = new double[DyadKernel.FUNCTIONS * couplings];
  }

  EvaluatedBatch copy() {
    return new EvaluatedBatch(functions.length / DyadKernel.FUNCTIONS).fill(this);
  }

  /** Takes over the contents of another batch. */
  EvaluatedBatch fill(EvaluatedBatch other) {
    count = other.count;
    System.arraycopy(other.targets, 0, targets, 0, BATCH);
    System.arraycopy(other.sources, 0, sources, 0, BATCH);
    System.arraycopy(other.directions, 0, directions, 0, directions.length);
    System.arraycopy(other.functions, 0, functions, 0, functions.length);
    return this;
  }

  long bytes() {
    return HEADER_BYTES + 8L * (BATCH + directions.length + functions.length);
  }
}
