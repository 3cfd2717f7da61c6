package org.layeredfmm.spark.internal.stage;

import org.apache.spark.api.java.JavaRDD;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Computed fields, cached on the executors until closed. */
public final class Solution implements AutoCloseable {
  private final JavaRDD<RowBatch> partitions;
  private final Statistics statistics;
  private final Caches caches;

  Solution(JavaRDD<RowBatch> partitions, Statistics statistics, Caches caches) {
    this.partitions = Lineage.result(partitions);
    this.statistics = statistics;
    this.caches = caches;
  }

  /**
   * Returns the targets and their fields as one batch, maybe empty, for each partition of targets.
   * Where the sources are the targets, these match {@link Geometry#place}.
   */
  public JavaRDD<RowBatch> partitions() {
    return partitions;
  }

  /** Returns the same rows in batches small enough for any shuffle or task result. */
  public JavaRDD<RowBatch> batches() {
    return partitions.flatMap(RowBatch::inBatches);
  }

  /** Returns the counts and times. A component's seconds are summed over its tasks. */
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public void close() {
    caches.close();
  }
}
