package org.layeredfmm.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A pseudo-random choice of rows, spread evenly over the layers. It depends on the ids alone, and
 * the sample of the samples of a table's pieces is the sample of the table.
 */
public final class TargetSample {
  private TargetSample() {}

  /** The chosen rows, given the id and the layer of each. */
  public static int[] rows(long[] ids, int[] layerOf, int size) {
    long[] lots = Arrays.stream(ids).map(id -> new SplittableRandom(id).nextLong()).toArray();
    Comparator<Integer> byLot = Comparator.comparingLong(row -> lots[row]);
    Map<Integer, PriorityQueue<Integer>> lowestByLayer = new TreeMap<>();
    for (int row = 0; row < ids.length; row++) {
      PriorityQueue<Integer> lowest =
          lowestByLayer.computeIfAbsent(
              layerOf[row], layer -> new PriorityQueue<>(byLot.reversed()));
      if (lowest.size() < size) {
        lowest.add(row);
      } else if (lots[row] < lots[lowest.element()]) {
        lowest.remove();
        lowest.add(row);
      }
    }
    List<List<Integer>> layers =
        lowestByLayer.values().stream().map(rows -> rows.stream().sorted(byLot).toList()).toList();
    // The layers take turns, so one with few rows leaves its share to the others.
    return IntStream.range(0, size)
        .flatMap(turn -> layers.stream().filter(l -> turn < l.size()).mapToInt(l -> l.get(turn)))
        .limit(size)
        .toArray();
  }
}
