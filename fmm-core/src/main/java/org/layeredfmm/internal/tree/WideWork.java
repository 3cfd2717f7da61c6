package org.layeredfmm.internal.tree;

import org.layeredfmm.model.InvalidInputException;

/**
 * The predicted time of a traversal's pairs of wide boxes. Elsewhere the work grows with the points
 * alone, but here it also grows with the wavelengths, so a slip in the units could take years.
 */
final class WideWork {
  /** Boxes so many sides apart are paired only where no larger ones can be, and then all are. */
  static final int DISTANT = 16;

  /** The limit for one term between two partitions: fifty times what full ones usually take. */
  private static final double HOUR = 3600e9;

  /** So far out, tables are hardly shared: a pair of boxes takes at least one quadrature. */
  private static final double LEAST_DISTANT = 5e5;

  /** So many distant pairs tell what the others will cost. */
  private static final int SAMPLE = 100_000;

  private double nanoseconds;
  private int distantPairs;
  private double projected;

  void add(double cost) {
    nanoseconds += cost;
    require(nanoseconds, "more than ");
  }

  /** Counts a distant pair of boxes, which stands for so many of its level. */
  void addDistant(double cost, double pairsOfLevel) {
    projected += Math.max(LEAST_DISTANT, cost) * pairsOfLevel / SAMPLE;
    if (++distantPairs == SAMPLE) {
      require(projected, "");
    }
  }

  private static void require(double time, String qualifier) {
    if (time > HOUR) {
      throw new InvalidInputException(
          ("the points are spread over too many wavelengths: one term of the field is predicted to"
                  + " take %s%.3g hours on one partition, and the limit is one. Check the units and the"
                  + " frequency, or use more partitions")
              .formatted(qualifier, time / HOUR));
    }
  }
}
