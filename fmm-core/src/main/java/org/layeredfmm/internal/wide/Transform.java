package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;

import org.layeredfmm.internal.simd.BundleKernel;

/** The Fourier transform along the rows of a bundle's arrays, for a power of two of them. */
final class Transform {
  private static final BundleKernel KERNEL = BundleKernel.best();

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
    KERNEL.butterflies(rows, at, count / 2, width, turns, size / count, true);
    if (count > 2) {
      forward(rows, at, count / 2, width);
      forward(rows, at + count / 2 * width, count / 2, width);
    }
  }

  private void backward(double[] rows, int at, int count) {
    if (count > 2) {
      backward(rows, at, count / 2);
      backward(rows, at + count / 2 * ROW, count / 2);
    }
    KERNEL.butterflies(rows, at, count / 2, ROW, turns, size / count, false);
  }
}
