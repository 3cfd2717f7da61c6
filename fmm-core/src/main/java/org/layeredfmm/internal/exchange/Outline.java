package org.layeredfmm.internal.exchange;

import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.tree.Boxes;

/** The tops of a source block's trees: all that other partitions know of it before they ask. */
public record Outline(int partition, int layer, ByView<Boxes> tops) {
  public static Outline of(Block block) {
    return new Outline(block.partition(), block.layer(), new ByView<>(block::top));
  }
}
