package org.layeredfmm.spark.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableSchema;
import org.layeredfmm.spark.internal.table.TableSchema.TableColumn;
import org.xerial.snappy.Snappy;

/**
 * Writes batches to one Parquet file, a page of plain numbers at a time.
 *
 * <p>The library's {@code ParquetWriter} goes value by value. Even without dictionaries and
 * validation it took 5 times the CPU time, side by side on a million rows of E (Parquet 1.17).
 */
final class ParquetPart implements Closeable {
  /** Some tens of megabytes, so that every core of an executor can hold a group. */
  private static final int GROUP_ROWS = 1 << 18;

  private static final int PAGE_ROWS = 1 << 15;

  private final List<TableColumn> columns;
  private final MessageType type;
  private final ParquetFileWriter file;
  private final ByteBuffer page =
      ByteBuffer.allocate(Long.BYTES * PAGE_ROWS).order(ByteOrder.LITTLE_ENDIAN);
  private final byte[] packed = new byte[Snappy.maxCompressedLength(page.capacity())];
  private final List<PageRows> group = new ArrayList<>();
  private int groupRows;

  ParquetPart(Path path, TableSchema schema, Configuration conf) throws IOException {
    columns = schema.columns();
    type = new MessageType("table", columns.stream().map(ParquetPart::typeOf).toList());
    int noPadding = 0;
    int wholeStatistics = Integer.MAX_VALUE;
    file =
        new ParquetFileWriter(
            ParquetFiles.output(path, conf),
            type,
            ParquetFileWriter.Mode.CREATE,
            (long) Long.BYTES * columns.size() * GROUP_ROWS,
            noPadding,
            wholeStatistics,
            wholeStatistics,
            /* pageWriteChecksumEnabled= */ true);
    file.start();
  }

  void write(RowBatch batch) throws IOException {
    for (int from = 0; from < batch.size(); from += PAGE_ROWS) {
      int count = Math.min(PAGE_ROWS, batch.size() - from);
      group.add(new PageRows(batch, from, from + count));
      groupRows += count;
      if (groupRows >= GROUP_ROWS) {
        writeGroup();
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (groupRows > 0) {
      writeGroup();
    }
    file.end(Map.of());
  }

  private void writeGroup() throws IOException {
    file.startBlock(groupRows);
    for (int i = 0; i < columns.size(); i++) {
      ColumnDescriptor descriptor = type.getColumns().get(i);
      file.startColumn(descriptor, groupRows, CompressionCodecName.SNAPPY);
      for (PageRows rows : group) {
        Statistics<?> range = Statistics.createStats(descriptor.getPrimitiveType());
        page.clear();
        fillPage(columns.get(i), rows, range);
        int length = Snappy.compress(page.array(), 0, page.position(), packed, 0);
        int count = rows.to - rows.from;
        file.writeDataPage(
            count,
            page.position(),
            BytesInput.from(packed, 0, length),
            range,
            (long) count,
            Encoding.RLE,
            Encoding.RLE,
            Encoding.PLAIN);
      }
      file.endColumn();
    }
    file.endBlock();
    group.clear();
    groupRows = 0;
  }

  private void fillPage(TableColumn column, PageRows rows, Statistics<?> range) {
    switch (column.content()) {
      case ID -> {
        for (int row = rows.from; row < rows.to; row++) {
          page.putLong(rows.batch.ids()[row]);
          range.updateStats(rows.batch.ids()[row]);
        }
      }
      case LAYER -> {
        for (int row = rows.from; row < rows.to; row++) {
          page.putInt(rows.batch.layers()[row]);
          range.updateStats(rows.batch.layers()[row]);
        }
      }
      default -> fillReals(column, rows, range);
    }
  }

  private void fillReals(TableColumn column, PageRows rows, Statistics<?> range) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = rows.from; row < rows.to; row++) {
      double value = column.real(rows.batch, row);
      page.putDouble(value);
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    range.updateStats(least);
    range.updateStats(most);
  }

  private static Type typeOf(TableColumn column) {
    PrimitiveTypeName primitive =
        switch (column.content()) {
          case ID -> PrimitiveTypeName.INT64;
          case LAYER -> PrimitiveTypeName.INT32;
          default -> PrimitiveTypeName.DOUBLE;
        };
    return Types.required(primitive).named(column.name());
  }

  /** The rows of one page. */
  private record PageRows(RowBatch batch, int from, int to) {}
}
