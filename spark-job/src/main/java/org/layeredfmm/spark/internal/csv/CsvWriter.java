package org.layeredfmm.spark.internal.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableSchema;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/** Writes one CSV file in order of id, with the shortest digits that read back exactly. */
public final class CsvWriter {
  private static final int ROWS_PER_CHUNK = 1 << 13;

  /** With these, a task sorts about 100,000 rows. */
  private static final int SAMPLE_STRIDE = 256;

  private static final int SAMPLES_PER_RANGE = 400;

  /** The most ranges whose text passes through the driver at one time. */
  private static final int RANGES_IN_FLIGHT = 2;

  private CsvWriter() {}

  public static void write(OutputStream out, TableSchema schema, RowBatch table)
      throws IOException {
    out.write(header(schema));
    int[] order = table.orderOfIds();
    int threads = Math.min(8, Runtime.getRuntime().availableProcessors());
    int chunks = chunkCount(table);
    for (int first = 0; first < chunks; first += threads) {
      List<byte[]> texts =
          IntStream.range(first, Math.min(chunks, first + threads))
              .parallel()
              .mapToObj(chunk -> format(schema, table, order, chunk))
              .toList();
      for (byte[] text : texts) {
        out.write(text);
      }
    }
  }

  /**
   * Executors sort and format ranges of ids; the driver appends their text to the file.
   *
   * <p>The ranges travel as whole batches. Spark's {@code sortByKey} would send each row as an
   * object, through a serializer that the session chooses. With Kryo, the whole write then took 1.1
   * to 1.7 times the CPU time, side by side on half a million rows of E.
   */
  public static void write(OutputStream out, TableSchema schema, JavaRDD<RowBatch> table)
      throws IOException {
    out.write(header(schema));
    long[] bounds = rangeBounds(table);
    int ranges = bounds.length + 1;
    JavaRDD<byte[]> texts =
        Transport.shuffle(table.flatMapToPair(batch -> byRange(batch, bounds)), ranges)
            .mapPartitions(
                parts -> {
                  RowBatch range = RowBatch.concatenate(Partitions.stream(parts).toList());
                  int[] order = range.orderOfIds();
                  return IntStream.range(0, chunkCount(range))
                      .mapToObj(chunk -> format(schema, range, order, chunk))
                      .iterator();
                });
    for (int first = 0; first < ranges; first += RANGES_IN_FLIGHT) {
      int[] wave = IntStream.range(first, Math.min(ranges, first + RANGES_IN_FLIGHT)).toArray();
      for (List<byte[]> range : texts.collectPartitions(wave)) {
        for (byte[] text : range) {
          out.write(text);
        }
      }
    }
  }

  private static long[] rangeBounds(JavaRDD<RowBatch> table) {
    long[] sample =
        Transport.collect(table.map(batch -> everyNth(batch.ids(), SAMPLE_STRIDE))).stream()
            .flatMapToLong(Arrays::stream)
            .sorted()
            .toArray();
    return Arrays.stream(everyNth(sample, SAMPLES_PER_RANGE)).skip(1).toArray();
  }

  private static long[] everyNth(long[] values, int stride) {
    return IntStream.iterate(0, i -> i < values.length, i -> i + stride)
        .mapToLong(i -> values[i])
        .toArray();
  }

  private static Iterator<Tuple2<Integer, RowBatch>> byRange(RowBatch batch, long[] bounds) {
    int[][] rows =
        Partitions.group(
            batch.size(),
            bounds.length + 1,
            row -> {
              int found = Arrays.binarySearch(bounds, batch.ids()[row]);
              return found < 0 ? -found - 1 : found;
            });
    return IntStream.range(0, rows.length)
        .filter(range -> rows[range].length > 0)
        .mapToObj(range -> new Tuple2<>(range, batch.select(rows[range])))
        .iterator();
  }

  private static byte[] header(TableSchema schema) {
    return schema.columns().stream()
        .map(TableSchema.TableColumn::name)
        .collect(Collectors.joining(",", "", "\n"))
        .getBytes(UTF_8);
  }

  private static int chunkCount(RowBatch batch) {
    return (batch.size() + ROWS_PER_CHUNK - 1) / ROWS_PER_CHUNK;
  }

  private static byte[] format(TableSchema schema, RowBatch batch, int[] order, int chunk) {
    StringBuilder text = new StringBuilder();
    List<TableSchema.TableColumn> columns = schema.columns();
    int end = Math.min(order.length, (chunk + 1) * ROWS_PER_CHUNK);
    for (int i = chunk * ROWS_PER_CHUNK; i < end; i++) {
      int row = order[i];
      for (TableSchema.TableColumn column : columns) {
        switch (column.content()) {
          case ID -> text.append(batch.ids()[row]);
          case LAYER -> text.append(batch.layers()[row]);
          default -> text.append(NumberOutput.toString(column.real(batch, row), true));
        }
        text.append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return text.toString().getBytes(UTF_8);
  }
}
