package org.layeredfmm.spark.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.InputFiles;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** Reads and checks a CSV or Parquet table in this JVM, with no Spark started. */
public final class LocalTables {
  /** The table is held twice while its batches are joined. */
  private static final double HEAP_SHARE = 0.4;

  private static final long MAX_ROWS = Integer.MAX_VALUE / RowBatch.PARTS - 8;

  private LocalTables() {}

  /**
   * Returns all rows of a file, folder or glob, with the files in order of name.
   *
   * @param medium gives each point its layer; without it layers are taken as declared
   * @throws InvalidInputException if the table is at fault or does not fit the heap
   */
  public static RowBatch read(
      String path,
      TableKind kind,
      @Nullable Medium medium,
      Configuration conf,
      Consumer<String> warn) {
    List<FilePiece> files = InputFiles.list(path, conf, warn);
    return FileFormats.withOrWithoutIndex(
        files, conf, settings -> read(path, files, kind, medium, settings, warn));
  }

  private static RowBatch read(
      String path,
      List<FilePiece> files,
      TableKind kind,
      @Nullable Medium medium,
      Configuration conf,
      Consumer<String> warn) {
    List<RowBatch> batches = new ArrayList<>();
    Findings findings = new Findings();
    scan(
        files,
        kind,
        medium,
        conf,
        findings,
        batch -> {
          requireRoom(path, kind, findings);
          batches.add(batch);
        });
    RowBatch table = RowBatch.concatenate(batches);
    batches.clear();
    List<Long> repeated = findings.mayRepeatIds() ? RepeatedIds.smallest(table.ids()) : List.of();
    if (!repeated.isEmpty()) {
      long id = repeated.get(0);
      throw RepeatedIds.refusal(
          id,
          files.stream()
              .flatMap(
                  file -> RepeatedIds.places(() -> FileFormats.open(file, kind, conf), id).stream())
              .limit(2)
              .toList());
    }
    findings.warnings(path, kind).forEach(warn);
    return table;
  }

  /**
   * Streams a table of any size. Checks all that {@link #read} does, except that ids are unique.
   */
  public static void scan(
      String path,
      TableKind kind,
      @Nullable Medium medium,
      Configuration conf,
      Consumer<String> warn,
      Consumer<RowBatch> sink) {
    Findings findings = new Findings();
    scan(InputFiles.list(path, conf, warn), kind, medium, conf, findings, sink);
    findings.warnings(path, kind).forEach(warn);
  }

  /** Returns whether a table's first file has this kind's key columns. */
  public static boolean looksLike(String path, TableKind kind, Configuration conf) {
    try (Cursor cursor =
        FileFormats.open(InputFiles.list(path, conf, warning -> {}).get(0), kind, conf)) {
      return cursor.columns().stream()
          .map(Columns::canonical)
          .toList()
          .containsAll(kind.keyColumns());
    }
  }

  private static void scan(
      List<FilePiece> files,
      TableKind kind,
      @Nullable Medium medium,
      Configuration conf,
      Findings findings,
      Consumer<RowBatch> sink) {
    for (FilePiece file : files) {
      try (BatchReader reader = new BatchReader(FileFormats.open(file, kind, conf), kind, medium)) {
        while (reader.hasNext()) {
          RowBatch batch = reader.next(findings);
          findings.requireSound();
          if (batch.size() > 0) {
            sink.accept(batch);
          }
        }
      }
    }
  }

  private static void requireRoom(String path, TableKind kind, Findings findings) {
    int vectors = (findings.electric ? 1 : 0) + (findings.magnetic ? 1 : 0);
    int rowBytes =
        Long.BYTES
            + Integer.BYTES
            + Double.BYTES * (3 + RowBatch.PARTS * vectors + kind.valueColumns().size());
    long heap = Runtime.getRuntime().maxMemory();
    long most = Math.min(MAX_ROWS, (long) (HEAP_SHARE * heap / rowBytes));
    if (findings.rows > most) {
      throw new InvalidInputException(
          "%s has more than %s rows, too many for a heap of %s MB; %s"
              .formatted(path, most, heap >> 20, "raise --driver-memory, or use --engine spark"));
    }
  }
}
