package org.layeredfmm.spark.internal.input;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** Reads the pieces of one Spark partition in turn, and ends at the first fault. */
final class CheckedBatches implements Iterator<CheckedBatches.Item> {
  private final Iterator<Cursor.Source> pieces;
  private final TableKind kind;
  private final Medium medium;
  private final Findings findings = new Findings();
  private @Nullable BatchReader reader;

  CheckedBatches(Iterator<Cursor.Source> pieces, TableKind kind, Medium medium) {
    this.pieces = pieces;
    this.kind = kind;
    this.medium = medium;
    TaskCompletionListener cleanUp = context -> closeReader();
    TaskContext.get().addTaskCompletionListener(cleanUp);
  }

  @Override
  public boolean hasNext() {
    return findings.refusal.isEmpty() && (reader != null || pieces.hasNext());
  }

  @Override
  public Item next() {
    RowBatch batch = RowBatch.allocate(0, false, false);
    try {
      if (reader == null) {
        reader = new BatchReader(pieces.next().open(), kind, medium);
      }
      batch = reader.next(findings);
      if (!reader.hasNext()) {
        closeReader();
      }
    } catch (InvalidInputException e) {
      findings.refusal = String.valueOf(e.getMessage());
    }
    return new Item(batch, hasNext() ? new Findings() : findings);
  }

  private void closeReader() {
    if (reader != null) {
      reader.close();
      reader = null;
    }
  }

  /** A batch; the last of a partition also carries that partition's findings. */
  static final class Item implements Serializable {
    private static final long serialVersionUID = 1L;

    final RowBatch batch;
    final Findings findings;

    Item(RowBatch batch, Findings findings) {
      this.batch = batch;
      this.findings = findings;
    }
  }
}
