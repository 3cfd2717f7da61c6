package org.layeredfmm.spark.internal.plot;

import java.util.HashSet;
import java.util.Set;

/** The range of the points along one axis, and its distinct values while they are few. */
final class Extent {
  /** More cells than this along an axis would not show. */
  static final int MOST_CELLS = 2048;

  private final Set<Double> distinct = new HashSet<>();
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  void add(double coordinate) {
    low = Math.min(low, coordinate);
    high = Math.max(high, coordinate);
    if (distinct.size() <= MOST_CELLS) {
      distinct.add(coordinate + 0.0); // -0.0 and 0.0 are one place
    }
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  double length() {
    return high - low;
  }

  /** Returns the number of distinct values, or one more than the most cells. */
  int distinctCount() {
    return distinct.size();
  }

  /** Returns cell centres in ascending order: the points' own values, if they are few enough. */
  double[] centres(int most) {
    if (distinct.size() <= most) {
      return distinct.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }
    double[] centres = new double[most];
    for (int i = 0; i < most; i++) {
      centres[i] = low + length() * (i + 0.5) / most;
    }
    return centres;
  }
}
