package org.layeredfmm.spark.internal.input;

import java.util.Iterator;
import java.util.List;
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
      findings.digest += digest(batch);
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

  /** A sum over the rows: their order counts only if their ids are row numbers. */
  private static long digest(RowBatch batch) {
    long sum = 0;
    List<double[]> arrays =
        List.of(
            batch.x(), batch.y(), batch.z(), batch.electric(), batch.magnetic(), batch.values());
    for (int row = 0; row < batch.size(); row++) {
      long hash = RepeatedIds.hash(~batch.ids()[row]) + batch.layers()[row];
      for (double[] cells : arrays) {
        int width = cells.length / batch.size();
        for (int i = width * row; i < width * (row + 1); i++) {
          hash = RepeatedIds.hash(hash ^ Double.doubleToRawLongBits(cells[i]));
        }
      }
      sum += hash;
    }
    return sum;
  }

  /** A batch; the last of a partition also carries that partition's findings. */
  static final class Item {

    final RowBatch batch;
    final Findings findings;

    Item(RowBatch batch, Findings findings) {
      this.batch = batch;
      this.findings = findings;
    }
  }
}
