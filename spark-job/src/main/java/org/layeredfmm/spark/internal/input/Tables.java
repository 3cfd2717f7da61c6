package org.layeredfmm.spark.internal.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.InputFiles;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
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

  /** Returns the classes that Kryo must know. */
  public static List<Class<?>> exchangedTypes() {
    return List.of(
        RowBatch.class,
        RowBatch[].class,
        Findings.class,
        Findings[].class,
        CheckedBatches.Item.class,
        String[].class,
        long[].class,
        long[][].class,
        int[].class,
        double[].class,
        byte[][].class);
  }

  /**
   * Reads a CSV or Parquet file, folder or glob.
   *
   * @throws InvalidInputException if the table is at fault
   */
  public static CheckedTable read(
      JavaSparkContext spark, String path, TableKind kind, Medium medium) {
    Configuration conf = spark.hadoopConfiguration();
    List<FilePiece> files = InputFiles.list(path, conf);
    long bytes = files.stream().mapToLong(FilePiece::end).sum();
    int cores = spark.defaultParallelism();
    long pieceBytes = Math.max(MIN_PIECE_BYTES, Math.min(MAX_PIECE_BYTES, bytes / cores + 1));
    List<FilePiece> pieces =
        files.parallelStream()
            .flatMap(file -> FileFormats.cut(file, pieceBytes, conf).stream())
            .toList();
    int tasks = (int) Math.min(pieces.size(), Math.max(cores, 2 * bytes / pieceBytes));
    Broadcast<SerializableConfiguration> shared =
        spark.broadcast(new SerializableConfiguration(conf));
    // The pieces travel in the closure: Kryo, which carries parallelized data, cannot take records.
    JavaRDD<Cursor.Source> sources =
        spark
            .parallelize(IntStream.range(0, pieces.size()).boxed().toList(), tasks)
            .map(i -> () -> FileFormats.open(pieces.get(i), kind, shared.value().value()));
    return check(sources, path, kind, medium);
  }

  /**
   * Checks a DataFrame. Without an id column, rows are numbered in the order of its partitions.
   *
   * @throws InvalidInputException if the table is at fault
   */
  public static CheckedTable check(Dataset<Row> table, TableKind kind, Medium medium) {
    String name = kind.label();
    return check(DataFrames.cursors(table, name, kind), name, kind, medium);
  }

  private static CheckedTable check(
      JavaRDD<Cursor.Source> sources, String name, TableKind kind, Medium medium) {
    JavaRDD<CheckedBatches.Item> cache =
        sources
            .mapPartitions(pieces -> new CheckedBatches(pieces, kind, medium))
            .setName(name)
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      Findings total = new Findings();
      List<Findings> partitions = cache.mapPartitions(Tables::findingsOf).collect();
      long[] firstRows = new long[partitions.size()];
      for (int i = 0; i < firstRows.length; i++) {
        firstRows[i] = total.rows;
        total.append(partitions.get(i));
      }
      total.requireSound();
      JavaRDD<RowBatch> batches =
          cache.mapPartitionsWithIndex(
              (index, items) -> completed(items, total.hasIds() ? 0 : firstRows[index], total),
              false);
      if (total.mayRepeatIds()) {
        requireUniqueIds(batches, sources, total.rows);
      }
      return new CheckedTable(batches, cache, total, total.warnings(name, kind));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      cache.unpersist(false);
      throw e;
    }
  }

  /** Takes batches that the program made itself: ids unique, layers resolved, vectors alike. */
  public static CheckedTable trusted(JavaRDD<RowBatch> batches, TableKind kind) {
    Findings total = new Findings();
    batches.map(Findings::ofShape).collect().forEach(total::append);
    return new CheckedTable(batches.filter(batch -> batch.size() > 0), batches, total, List.of());
  }

  private static Iterator<Findings> findingsOf(Iterator<CheckedBatches.Item> items) {
    Findings total = new Findings();
    items.forEachRemaining(item -> total.append(item.findings));
    return List.of(total).iterator();
  }

  private static Iterator<RowBatch> completed(
      Iterator<CheckedBatches.Item> items, long idShift, Findings total) {
    return Partitions.stream(items)
        .map(
            item -> {
              // A lost partition is read again, and its file may have changed since.
              item.findings.requireSound();
              return item.batch.completed(idShift, total.electric, total.magnetic);
            })
        .filter(batch -> batch.size() > 0)
        .iterator();
  }

  private static void requireUniqueIds(
      JavaRDD<RowBatch> batches, JavaRDD<Cursor.Source> sources, long rows) {
    int cores = batches.context().defaultParallelism();
    int buckets = (int) Math.max(rows / IDS_PER_TASK + 1, Math.min(cores, rows / 100_000));
    List<Long> repeated =
        batches
            .flatMapToPair(batch -> byHash(batch.ids(), buckets))
            .partitionBy(new HashPartitioner(buckets))
            .values()
            .mapPartitions(
                parts -> {
                  long[] ids = Partitions.stream(parts).flatMapToLong(Arrays::stream).toArray();
                  return RepeatedIds.smallest(ids).iterator();
                })
            .collect();
    if (!repeated.isEmpty()) {
      long id = Collections.min(repeated);
      throw RepeatedIds.refusal(
          id, sources.flatMap(source -> RepeatedIds.places(source, id).iterator()).take(2));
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
