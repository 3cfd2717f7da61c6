package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.Arrays;
import org.layeredfmm.internal.simd.MatrixProduct;

/** The radial functions on one patch, as those terms of a Chebyshev series that matter. */
final class Series implements Fit {
  /** Says how many times a term's coefficients exceed those that may be dropped. */
  @FunctionalInterface
  interface Importance {
    double of(double[] coefficients, int at);
  }

  /** The series of a patch in which the field underflows. */
  static final Series ZERO = new Series(new double[0], new int[AXES], 0, (all, at) -> 0, 1);

  /** A part's dropped terms add to those of the whole patch, so they are smaller by this. */
  private static final double PART_SHARE = 0.5;

  /** Up to this importance, single precision costs a term less than dropping another does. */
  private static final double LARGEST_ROUNDED = 4e5;

  private final SeriesTerms.Head head;
  private final SeriesTerms.Tail tail;
  private final int width;
  private final Importance importance;

  /**
   * Keeps the terms whose importance exceeds a threshold.
   *
   * @param all a full series, by the degrees along the three axes and then by real function
   * @param sizes the number of degrees along each axis
   */
  Series(double[] all, int[] sizes, int width, Importance importance, double threshold) {
    this.width = width;
    this.importance = importance;
    int[] large = new int[sizes[0] * sizes[1] * sizes[2]];
    int[] small = new int[large.length];
    int largeCount = 0;
    int smallCount = 0;
    // From the high degrees down, so that a sum is small for most of its roundings.
    for (int term = large.length - 1; term >= 0; term--) {
      double size = importance.of(all, term * width);
      if (size > LARGEST_ROUNDED * threshold) {
        large[largeCount++] = term;
      } else if (size > threshold) {
        small[smallCount++] = term;
      }
    }
    head = new SeriesTerms.Head(all, Arrays.copyOf(large, largeCount), sizes, width);
    tail = new SeriesTerms.Tail(all, Arrays.copyOf(small, smallCount), sizes, width);
  }

  /** Returns the number of the kernel's blocks that hold so many real functions. */
  static int blocks(int functions) {
    return (functions + FUNCTIONS - 1) / FUNCTIONS;
  }

  boolean isZero() {
    return head.count() + tail.count() == 0;
  }

  /** Returns the number of terms, counted once for each block. */
  int work() {
    return blocks(width) * (head.count() + tail.count());
  }

  int highestDegree(int axis) {
    return Math.max(head.highestDegree[axis], tail.highestDegree[axis]);
  }

  long bytes() {
    return 4L * (FUNCTIONS * blocks(width) + AXES) * (2 * head.count() + tail.count() + 2);
  }

  /** Returns the same polynomial on a part of its patch, where far fewer terms matter. */
  Series restricted(Patch whole, Patch part) {
    int[] sizes = {highestDegree(0) + 1, highestDegree(1) + 1, highestDegree(2) + 1};
    double[] all = new double[sizes[0] * sizes[1] * sizes[2] * width];
    head.writeTo(all, sizes, width);
    tail.writeTo(all, sizes, width);
    for (int axis = AXES - 1, inner = width; axis >= 0; inner *= sizes[axis--]) {
      if (part.width(axis) < whole.width(axis)) {
        int size = sizes[axis];
        double shift = 2 * (part.middle(axis) - whole.middle(axis)) / whole.width(axis);
        double[] map = substitution(size, part.width(axis) / whole.width(axis), shift);
        double[] next = new double[all.length];
        for (int at = 0; at < all.length; at += size * inner) {
          MatrixProduct.multiply(size, size, inner, map, 0, size, all, at, inner, next, at, inner);
        }
        all = next;
      }
    }
    return new Series(all, sizes, width, importance, PART_SHARE);
  }

  /** Column n holds the series of Tₙ(scale·x + shift), by Chebyshev's recurrence. */
  private static double[] substitution(int size, double scale, double shift) {
    double[] map = new double[size * size];
    map[0] = 1;
    for (int n = 1; n < size; n++) {
      double twice = n == 1 ? 1 : 2;
      for (int j = 0; j < n; j++) {
        double last = twice * map[j * size + n - 1];
        map[j * size + n] += shift * last - (n > 1 ? map[j * size + n - 2] : 0);
        map[(j + 1) * size + n] += scale * last / 2;
        map[Math.abs(j - 1) * size + n] += scale * last / 2;
      }
    }
    return map;
  }

  /** Writes a row for each function, at the first points of a batch. */
  void sum(SeriesBatch batch, int count, double[] values) {
    head.sum(batch, count, values);
    tail.addTo(batch, count, values);
  }
}
