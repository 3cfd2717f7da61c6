package org.layeredfmm.spark.internal.stage;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.spark.internal.table.RowBatch;

/** The finished fields of one partition, with its points but without their tree. */
final class Reduced {
  private static final double[] ABSENT = {};

  private final RowBatch rows;
  private final long singularPoints;
  private final int highestOrder;

  Reduced(Block block, BlockFields fields) {
    int[] layers = new int[block.size()];
    Arrays.fill(layers, block.layer());
    rows =
        new RowBatch(
            block.ids(),
            block.x(),
            block.y(),
            block.z(),
            layers,
            Objects.requireNonNullElse(fields.electric(), ABSENT),
            Objects.requireNonNullElse(fields.magnetic(), ABSENT));
    singularPoints = fields.singularPoints();
    highestOrder = fields.highestOrder();
  }

  /** Returns the rows in batches small enough for any shuffle or task result. */
  Iterator<RowBatch> batches() {
    int size = rows.size();
    return IntStream.iterate(0, first -> first < size, first -> first + RowBatch.MAX_ROWS)
        .mapToObj(first -> IntStream.range(first, Math.min(size, first + RowBatch.MAX_ROWS)))
        .map(range -> rows.select(range.toArray()))
        .iterator();
  }

  long singularPoints() {
    return singularPoints;
  }

  int highestOrder() {
    return highestOrder;
  }
}
