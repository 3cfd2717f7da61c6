package org.layeredfmm.internal.accuracy;

import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.InvalidInputException;

/** Refuses points whose fields would leave the range of a double. */
public final class Limits {
  /** Powers of lengths and wavenumbers up to the fifth must stay in the range of a double. */
  private static final double LARGEST_COORDINATE = 1e30;

  private Limits() {}

  public static void check(Bounds points) {
    if (points.isEmpty()) {
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      double largest = Math.max(-points.low(axis), points.high(axis));
      if (largest > LARGEST_COORDINATE) {
        throw new InvalidInputException(
            "|%s| reaches %s; the limit is %s"
                .formatted("xyz".charAt(axis), largest, LARGEST_COORDINATE));
      }
    }
  }
}
