package org.layeredfmm.internal.wide;

import java.util.List;
import org.layeredfmm.internal.tree.Grid;

/**
 * How two wide boxes of one level lie to each other, and so which wave set joins them.
 *
 * @param range no offset is more than 4·2^range sides
 */
record Placement(Way way, int level, int range) {
  /** The ways of {@code WavePaths}. Only in free space can a target be below its source. */
  enum Way {
    GRAZING,
    ABOVE,
    BELOW,
    BESIDE
  }

  /** One set serves all levels and ranges. */
  static final Placement GRAZING = new Placement(Way.GRAZING, 0, 0);

  private static final int LEVELS = Grid.MAX_DEPTH + 1;
  private static final List<Way> WAYS = List.of(Way.values());

  static Placement of(int set) {
    return new Placement(
        WAYS.get(set % WAYS.size()), set / WAYS.size() % LEVELS, set / WAYS.size() / LEVELS);
  }

  /** The number of its wave set. */
  int set() {
    return (range * LEVELS + level) * WAYS.size() + WAYS.indexOf(way);
  }
}
