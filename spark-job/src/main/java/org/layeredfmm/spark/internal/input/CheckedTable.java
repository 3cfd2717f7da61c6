package org.layeredfmm.spark.internal.input;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.layeredfmm.spark.internal.table.RowBatch;

/** A table that has passed every check, cached on the executors until it is closed. */
public final class CheckedTable implements AutoCloseable {
  private final JavaRDD<RowBatch> batches;
  private final Runnable release;
  private final Findings findings;
  private final List<String> warnings;

  CheckedTable(
      JavaRDD<RowBatch> batches, Runnable release, Findings findings, List<String> warnings) {
    this.batches = batches;
    this.release = release;
    this.findings = findings;
    this.warnings = warnings;
  }

  /** Returns the rows. No batch is empty, and all have the same vectors. */
  public JavaRDD<RowBatch> batches() {
    return batches;
  }

  /** Returns the number of rows. */
  public long count() {
    return findings.rows;
  }

  /** Returns whether the table has q or E. */
  public boolean hasElectric() {
    return findings.electric;
  }

  /** Returns whether the table has m or H. */
  public boolean hasMagnetic() {
    return findings.magnetic;
  }

  /** Returns what the user should be told about the table. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the same table, read from a copy of its batches. Closing it releases nothing. */
  public CheckedTable copiedTo(JavaRDD<RowBatch> copy) {
    return new CheckedTable(copy, () -> {}, findings, warnings);
  }

  /** Releases the cache. The batches stay usable, but would be read again. */
  @Override
  public void close() {
    release.run();
  }
}
