package org.layeredfmm.internal.exchange;

import java.util.Arrays;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.tree.Boxes;

/** The tops of a source block's trees: all that other partitions know of it before they ask. */
public final class Outline {
  public final int partition;
  public final int layer;

  /** By {@link LayerView#slot}. */
  public final Boxes[] tops = new Boxes[LayerView.SLOTS];

  public Outline(Block block) {
    partition = block.partition();
    layer = block.layer();
    Arrays.setAll(tops, block::top);
  }
}
