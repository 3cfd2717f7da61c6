package org.layeredfmm.internal.tree;

import org.layeredfmm.model.InvalidInputException;

/**
 * The predicted time of a traversal's pairs of wide boxes. Elsewhere the work grows with the points
 * alone, but here it also grows with the wavelengths, so a slip in the units could take years.
 */
final class WideWork {
  /** The limit for one term between two partitions: a hundred times what full ones usually take. */
  private static final double HOUR = 3600e9;

  private final double allPairs;
  private double pairs;
  private double nanoseconds;

  /** For so many pairs of points. */
  WideWork(double allPairs) {
    this.allPairs = allPairs;
  }

  /**
   * Counts a pair of boxes. Past the limit nearly all boxes are paired with each other, so the rest
   * is taken to cost as much for each pair of points.
   */
  void add(double pairsOfPoints, double cost) {
    pairs += pairsOfPoints;
    nanoseconds += cost;
    if (nanoseconds > HOUR) {
      throw new InvalidInputException(
          ("the points are spread over too many wavelengths: one term of the field is predicted to"
                  + " take %.3g hours on one partition, and the limit is one. Check the units and the"
                  + " frequency, or use more partitions")
              .formatted(nanoseconds / HOUR * Math.max(1, allPairs / pairs)));
    }
  }
}
