package org.layeredfmm.internal.tree;

import java.util.Arrays;

/** A growing list of (target box, source box, order). */
public final class BoxPairs {
  /** The memory of a pair, with its share of the room to grow. */
  public static final int BYTES = 15;

  private int[] entries = new int[3 * 16];
  private int size;

  public void add(int target, int source, int order) {
    if (3 * size == entries.length) {
      entries = Arrays.copyOf(entries, 3 * (size + size / 2));
    }
    entries[3 * size] = target;
    entries[3 * size + 1] = source;
    entries[3 * size + 2] = order;
    size++;
  }

  public int size() {
    return size;
  }

  public int target(int pair) {
    return entries[3 * pair];
  }

  public int source(int pair) {
    return entries[3 * pair + 1];
  }

  public int order(int pair) {
    return entries[3 * pair + 2];
  }

  /** A stable counting sort by target box. Targets then come by level and in Morton order. */
  public BoxPairs sortByTarget() {
    int boxes = 0;
    for (int pair = 0; pair < size; pair++) {
      boxes = Math.max(boxes, target(pair) + 1);
    }
    int[] next = new int[boxes + 1];
    for (int pair = 0; pair < size; pair++) {
      next[target(pair) + 1] += 3;
    }
    for (int box = 0; box < boxes; box++) {
      next[box + 1] += next[box];
    }
    int[] sorted = new int[3 * Math.max(size, 16)];
    for (int pair = 0; pair < size; pair++) {
      int at = next[target(pair)];
      next[target(pair)] += 3;
      sorted[at] = target(pair);
      sorted[at + 1] = source(pair);
      sorted[at + 2] = order(pair);
    }
    entries = sorted;
    return this;
  }
}
