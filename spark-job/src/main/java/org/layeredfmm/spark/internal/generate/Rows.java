package org.layeredfmm.spark.internal.generate;

import java.io.Serializable;
import org.layeredfmm.spark.internal.table.RowBatch;

/** A table that is computed, not read. Any chunk can be made anywhere, and comes out the same. */
public interface Rows extends Serializable {
  int CHUNK = RowBatch.MAX_ROWS;

  /** The most rows that can be asked for. */
  long MOST = 100_000_000_000L;

  long count();

  /** Returns the rows whose ids run from {@code first}. */
  RowBatch rows(long first, int size);

  default int chunkCount() {
    return Math.toIntExact((count() + CHUNK - 1) / CHUNK);
  }

  default RowBatch chunk(int index) {
    long first = (long) index * CHUNK;
    return rows(first, (int) Math.min(CHUNK, count() - first));
  }
}
