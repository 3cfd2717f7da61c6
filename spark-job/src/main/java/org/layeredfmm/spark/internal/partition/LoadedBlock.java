package org.layeredfmm.spark.internal.partition;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;

/** The one element of a Spark partition: its points, and their moments where there are any. */
public final class LoadedBlock {
  private final Block block;
  private final @Nullable BlockMoments moments;

  /** Pairs a block with its moments; targets, and sources not yet given moments, have none. */
  public LoadedBlock(Block block, @Nullable BlockMoments moments) {
    this.block = block;
    this.moments = moments;
  }

  /** Returns the points. */
  public Block block() {
    return block;
  }

  /** Returns the moments, in the block's order. */
  public @Nullable BlockMoments moments() {
    return moments;
  }
}
