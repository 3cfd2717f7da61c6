package org.layeredfmm.internal.tree;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** Ranges of the Morton order that hold about equal cost. */
public final class MortonCut implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A cut may move by this part of a range's cost to reach the face of a larger box. */
  private static final double SLACK = 0.12;

  /** The first cell of each range but the first. */
  private final Cell[] starts;

  /**
   * @param sample distinct cells in Morton order
   * @param costs the cost that each of them stands for
   */
  public MortonCut(List<Cell> sample, double[] costs, int ranges) {
    starts = new Cell[sample.size() < 2 ? 0 : ranges - 1];
    double[] before = new double[costs.length + 1];
    for (int i = 0; i < costs.length; i++) {
      before[i + 1] = before[i] + costs[i];
    }
    double share = before[costs.length] / ranges;
    int next = 1;
    for (int cut = 0; cut < starts.length; cut++) {
      while (next < sample.size() - 1 && before[next] < (cut + 1 - SLACK) * share) {
        next++;
      }
      int best = next;
      for (int i = next + 1; i < sample.size() && before[i] <= (cut + 1 + SLACK) * share; i++) {
        if (step(sample, i) > step(sample, best)) {
          best = i;
        }
      }
      starts[cut] = sample.get(best).roundedDown(step(sample, best));
      next = best;
    }
  }

  private static int step(List<Cell> sample, int i) {
    return sample.get(i).firstDifference(sample.get(i - 1));
  }

  /** The range that holds a cell. */
  public int rangeOf(Cell cell) {
    int found = Arrays.binarySearch(starts, cell);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
