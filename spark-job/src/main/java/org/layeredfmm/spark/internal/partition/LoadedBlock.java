package org.layeredfmm.spark.internal.partition;

import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;

/** The one element of a Spark partition: its points, and their moments in the block's order. */
public record LoadedBlock(Block block, BlockMoments moments) {}
