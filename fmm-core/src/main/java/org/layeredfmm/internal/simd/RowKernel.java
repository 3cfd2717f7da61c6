package org.layeredfmm.internal.simd;

/** Sums along the rows of a real matrix. Lengths are multiples of {@link Simd#LANES}. */
public final class RowKernel {
  private final double[] lanes = new double[Simd.LANES];
  private final boolean vector;

  /** The fastest kernel this JVM can run. An instance serves one thread. */
  public RowKernel() {
    this(Simd.ENABLED);
  }

  RowKernel(boolean vector) {
    this.vector = vector;
  }

  /** The inner product of two rows. */
  public double dot(int length, double[] rows, int first, int second) {
    if (vector) {
      VectorRowKernel.dot(length, rows, first, second, lanes);
      return Simd.sumLanes(lanes, 0);
    }
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += rows[first + i] * rows[second + i];
    }
    return sum;
  }

  /** Adds a multiple of one row to another. */
  public void add(int length, double factor, double[] rows, int from, int to) {
    if (vector) {
      VectorRowKernel.add(length, factor, rows, from, to);
      return;
    }
    for (int i = 0; i < length; i++) {
      rows[to + i] += factor * rows[from + i];
    }
  }
}
