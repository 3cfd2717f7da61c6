package org.layeredfmm.spark.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.SerializableConfiguration;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.InputFiles;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Cached;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/**
 * Reads and checks a table on Spark's executors.
 *
 * <p>One pass reads, checks and caches it. Ids that do not ascend cost one more job, which shuffles
 * the ids alone. The driver sees only counts and messages.
 */
public final class Tables {
  private static final long MIN_PIECE_BYTES = 4L << 20;
  private static final long MAX_PIECE_BYTES = 128L << 20;
  private static final int IDS_PER_TASK = 4_000_000;

  private Tables() {}

  /**
   * Reads a CSV or Parquet file, folder or glob.
   *
   * @throws InvalidInputException if the table is at fault
   */
  public static CheckedTable read(
      JavaSparkContext spark, String path, TableKind kind, Medium medium) {
    List<String> warnings = new ArrayList<>();
    List<FilePiece> files = InputFiles.list(path, spark.hadoopConfiguration(), warnings::add);
    return FileFormats.withOrWithoutIndex(
        files,
        spark.hadoopConfiguration(),
        conf -> check(cursors(spark, files, kind, conf), path, kind, medium, warnings));
  }

  private static JavaRDD<Cursor.Source> cursors(
      JavaSparkContext spark, List<FilePiece> files, TableKind kind, Configuration conf) {
    long bytes = files.stream().mapToLong(FilePiece::end).sum();
    int cores = spark.defaultParallelism();
    long pieceBytes = Math.max(MIN_PIECE_BYTES, Math.min(MAX_PIECE_BYTES, bytes / cores + 1));
    List<FilePiece> pieces =
        files.parallelStream()
            .flatMap(file -> FileFormats.cut(file, pieceBytes, conf).stream())
            .toList();
    int tasks = (int) Math.min(pieces.size(), Math.max(cores, 2 * bytes / pieceBytes));
    Shared<SerializableConfiguration> shared =
        new Shared<>(spark, new SerializableConfiguration(conf));
    // The pieces travel in the closure: parallelized data would need the session's serializer.
    return spark
        .parallelize(IntStream.range(0, pieces.size()).boxed().toList(), tasks)
        .map(i -> () -> FileFormats.open(pieces.get(i), kind, shared.value().value()));
  }

  /**
   * Checks a DataFrame. Without an id column, rows are numbered in the order of its partitions.
   *
   * @throws InvalidInputException if the table is at fault
   */
  public static CheckedTable check(Dataset<Row> table, TableKind kind, Medium medium) {
    String name = kind.label();
    return check(DataFrames.cursors(table, name, kind), name, kind, medium, List.of());
  }

  private static CheckedTable check(
      JavaRDD<Cursor.Source> sources,
      String name,
      TableKind kind,
      Medium medium,
      List<String> earlierWarnings) {
    Cached<CheckedBatches.Item> cache =
        new Cached<>(
            name, sources.mapPartitions(pieces -> new CheckedBatches(pieces, kind, medium)));
    try {
      Findings total = new Findings();
      List<Findings> partitions = Transport.collect(cache.rdd().mapPartitions(Tables::findingsOf));
      long[] firstRows = new long[partitions.size()];
      for (int i = 0; i < firstRows.length; i++) {
        firstRows[i] = total.rows;
        total.append(partitions.get(i));
      }
      total.requireSound();
      long[] digests = partitions.stream().mapToLong(found -> found.digest).toArray();
      JavaRDD<RowBatch> batches =
          cache
              .rdd()
              .mapPartitionsWithIndex(
                  (index, items) ->
                      completed(
                          unchanged(items, digests[index], name),
                          total.hasIds() ? 0 : firstRows[index],
                          total),
                  false);
      if (total.mayRepeatIds()) {
        requireUniqueIds(batches, sources, total.rows);
      }
      return new CheckedTable(
          batches,
          cache::close,
          total,
          Stream.concat(earlierWarnings.stream(), total.warnings(name, kind).stream()).toList());
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      cache.close();
      throw e;
    }
  }

  /** Takes batches that the program made itself: ids unique, layers resolved, vectors alike. */
  public static CheckedTable trusted(JavaRDD<RowBatch> batches, TableKind kind) {
    Findings total = new Findings();
    Transport.collect(batches.map(Findings::ofShape)).forEach(total::append);
    return new CheckedTable(batches.filter(batch -> batch.size() > 0), () -> {}, total, List.of());
  }

  private static Iterator<Findings> findingsOf(Iterator<CheckedBatches.Item> items) {
    Findings total = new Findings();
    items.forEachRemaining(item -> total.append(item.findings));
    return List.of(total).iterator();
  }

  /**
   * A lost partition is read again. Its file may have changed since, or its DataFrame may now give
   * other rows, or the same rows in another order and so under other numbers.
   */
  private static Stream<CheckedBatches.Item> unchanged(
      Iterator<CheckedBatches.Item> items, long digest, String name) {
    if (!items.hasNext() && digest != 0) {
      throw changed(name);
    }
    return Partitions.stream(items)
        .map(
            item -> {
              item.findings.requireSound();
              if (!items.hasNext() && item.findings.digest != digest) {
                throw changed(name);
              }
              return item;
            });
  }

  private static InvalidInputException changed(String name) {
    return new InvalidInputException(
        name
            + ": the rows had to be read again, as after the loss of an executor, and are not the same. Leave files unchanged during a run; give a DataFrame an id column that is fixed before any shuffle, or write it to storage and read it back");
  }

  private static Iterator<RowBatch> completed(
      Stream<CheckedBatches.Item> items, long idShift, Findings total) {
    return items
        .map(item -> item.batch.completed(idShift, total.electric, total.magnetic))
        .filter(batch -> batch.size() > 0)
        .iterator();
  }

  private static void requireUniqueIds(
      JavaRDD<RowBatch> batches, JavaRDD<Cursor.Source> sources, long rows) {
    int cores = batches.context().defaultParallelism();
    int buckets = (int) Math.max(rows / IDS_PER_TASK + 1, Math.min(cores, rows / 100_000));
    List<Long> repeated =
        Transport.collect(
            Transport.shuffle(batches.flatMapToPair(batch -> byHash(batch.ids(), buckets)), buckets)
                .mapPartitions(
                    parts -> {
                      long[] ids = Partitions.stream(parts).flatMapToLong(Arrays::stream).toArray();
                      return RepeatedIds.smallest(ids).iterator();
                    }));
    if (!repeated.isEmpty()) {
      long id = Collections.min(repeated);
      throw RepeatedIds.refusal(
          id,
          Transport.take(sources.flatMap(source -> RepeatedIds.places(source, id).iterator()), 2));
    }
  }

  private static Iterator<Tuple2<Integer, long[]>> byHash(long[] ids, int buckets) {

    int[][] rows =
        Partitions.group(
            ids.length, buckets, i -> Math.floorMod((int) RepeatedIds.hash(ids[i]), buckets));
    return IntStream.range(0, buckets)
        .filter(bucket -> rows[bucket].length > 0)
        .mapToObj(b -> new Tuple2<>(b, Arrays.stream(rows[b]).mapToLong(i -> ids[i]).toArray()))
        .iterator();
  }
}
