package org.layeredfmm.internal.partition;

import java.util.Arrays;
import org.layeredfmm.internal.tree.Boxes;

/** The tops of a source block's trees: all that other partitions know of it before they ask. */
public final class Outline {
  final int partition;
  final int layer;

  /** By {@link Domain#slot}. */
  final Boxes[] tops = new Boxes[Domain.SLOTS];

  Outline(Block block) {
    partition = block.partition();
    layer = block.layer();
    Arrays.setAll(tops, block::top);
  }
}
