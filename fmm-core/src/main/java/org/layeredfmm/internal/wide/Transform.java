package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;

import org.layeredfmm.internal.simd.BundleKernel;

/** The Fourier transform along the rows of a bundle's arrays, for a power of two of them. */
final class Transform {
  private static final BundleKernel KERNEL = BundleKernel.best();

  /** So many rows stay in the first cache through all their steps. */
  private static final int CACHED_ROWS = 64;

  final int size;
  private final double[] turns;

  /** Long enough that what wraps round in a convolution between two orders misses the result. */
  Transform(int inOrder, int outOrder) {
    size = size(inOrder, outOrder);
    turns = new double[size];
    for (int j = 0; j < size; j += 2) {
      turns[j] = StrictMath.cos(Math.PI * j / size);
      turns[j + 1] = -StrictMath.sin(Math.PI * j / size);
    }
  }

  static int size(int inOrder, int outOrder) {
    return 2 * Integer.highestOneBit(2 * (inOrder + outOrder) + 1);
  }

  /** Transforms each run of {@link #size} rows, into bit-reversed order. */
  void forward(double[] rows, int width) {
    for (int at = 0; at < rows.length; at += size * width) {
      forward(rows, at, size, width);
    }
  }

  /** Takes an expansion's rows back from that order, times their number. */
  void backward(double[] rows) {
    for (int at = 0; at < rows.length; at += size * ROW) {
      backward(rows, at, size);
    }
  }

  private void forward(double[] rows, int at, int count, int width) {
    if (count <= CACHED_ROWS) {
      for (int half = count / 2; half > 0; half /= 2) {
        KERNEL.butterflies(rows, at, count, half, width, turns, true);
      }
      return;
    }
    KERNEL.butterflies(rows, at, count, count / 2, width, turns, true);
    forward(rows, at, count / 2, width);
    forward(rows, at + count / 2 * width, count / 2, width);
  }

  private void backward(double[] rows, int at, int count) {
    if (count <= CACHED_ROWS) {
      for (int half = 1; half < count; half *= 2) {
        KERNEL.butterflies(rows, at, count, half, ROW, turns, false);
      }
      return;
    }
    backward(rows, at, count / 2);
    backward(rows, at + count / 2 * ROW, count / 2);
    KERNEL.butterflies(rows, at, count, count / 2, ROW, turns, false);
  }
}
