package org.layeredfmm.spark.internal.stage;

import java.util.Arrays;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.spark.internal.table.RowBatch;

/** The best fields so far of one partition, with its points but without their trees. */
record Reduced(RowBatch points, BlockFields fields) {
  static Reduced of(Block block, BlockFields fields) {
    int[] layers = new int[block.size()];
    Arrays.fill(layers, block.layer());
    return new Reduced(
        new RowBatch(
            block.ids(), block.x(), block.y(), block.z(), layers, new double[0], new double[0]),
        fields);
  }

  RowBatch rows() {
    return new RowBatch(
        points.ids(),
        points.x(),
        points.y(),
        points.z(),
        points.layers(),
        fields.fields().electric(),
        fields.fields().magnetic());
  }
}
