package org.layeredfmm.spark.internal.stage;

import org.apache.spark.api.java.JavaRDD;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Computed fields, cached on the executors until closed. */
public final class Solution implements AutoCloseable {
  private final JavaRDD<RowBatch> batches;
  private final Statistics statistics;
  private final Caches caches;

  Solution(JavaRDD<RowBatch> batches, Statistics statistics, Caches caches) {
    this.batches = batches;
    this.statistics = statistics;
    this.caches = caches;
  }

  /** Returns the targets and their fields; ids ascend within a partition only. */
  public JavaRDD<RowBatch> batches() {
    return batches;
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
