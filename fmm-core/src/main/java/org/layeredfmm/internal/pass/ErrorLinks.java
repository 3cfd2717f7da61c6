package org.layeredfmm.internal.pass;

import java.util.Arrays;
import org.layeredfmm.internal.math.Norms;

/**
 * The errors that pairs of boxes leave at all targets of a box alike, for sources of unit {@link
 * BoxStrengths strength}. That is the part of the estimate which depends on geometry alone. The
 * errors of different pairs are independent, so their squares add.
 */
final class ErrorLinks {
  /** The target box, the source box and the coupling of each link. */
  private int[] ends;

  private double[] weights;
  private int size;
  private final int[] couplings;

  /** Only these of the {@link PairSizes#COUPLINGS} have both moments and fields. */
  ErrorLinks(int[] couplings, int expectedPairs) {
    weights = new double[couplings.length * expectedPairs + 16];
    ends = new int[3 * weights.length];
    this.couplings = couplings;
  }

  /** Links two boxes by a share of a unit dipole's field, and by its rounding. */
  void add(int target, int source, double share, double[] sizes, double[] roundings) {
    for (int c : couplings) {
      if (size == weights.length) {
        weights = Arrays.copyOf(weights, size + size / 4);
        ends = Arrays.copyOf(ends, 3 * weights.length);
      }
      ends[3 * size] = target;
      ends[3 * size + 1] = source;
      ends[3 * size + 2] = c;
      weights[size++] = share * sizes[c] + roundings[c];
    }
  }

  long bytes() {
    return 20L * weights.length;
  }

  /** Adds the errors of E and H, by target box, for the strengths of the source boxes. */
  void apply(double[] strengths, double[] errors) {
    for (int link = 0; link < size; link++) {
      int c = ends[3 * link + 2];
      double error = weights[link] * strengths[2 * ends[3 * link + 1] + c % 2];
      int at = 2 * ends[3 * link] + c / 2;
      if (error > 0) {
        errors[at] = Norms.add(errors[at], error);
      }
    }
  }
}
