package org.layeredfmm.internal.solve;

import org.layeredfmm.internal.accuracy.ErrorTally;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.model.FieldSet;

/**
 * The fields at a block's targets, in the block's order.
 *
 * @param singularPoints the number of targets at which an infinite reaction term was left out
 */
public record BlockFields(EstimatedFields fields, int singularPoints, int highestOrder) {
  /** For a block without targets. */
  public static final BlockFields NONE =
      new BlockFields(EstimatedFields.zeros(FieldSet.E, 0), 0, 0);

  /** The block's targets that a later pass computes again. */
  public int[] pointsIn(Shortfall shortfall, Block block) {
    return shortfall.touches(block.layer())
        ? shortfall.among(fields, target -> block.layer())
        : new int[0];
  }

  /** These fields, with the better ones of a later pass at some of the points. */
  public BlockFields improvedAt(int[] points, BlockFields later) {
    return points.length == 0
        ? this
        : new BlockFields(
            fields.improvedAt(points, later.fields),
            singularPoints,
            Math.max(highestOrder, later.highestOrder));
  }

  public PassSummary summary(int layer) {
    return new PassSummary(
        ErrorTally.of(fields, target -> layer), singularPoints, highestOrder, Simd.name());
  }
}
