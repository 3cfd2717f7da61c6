package org.layeredfmm.spark.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes batches to one Parquet file. */
final class ParquetPart implements Closeable {
  /** Small enough that every core of an executor can buffer one. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private final Rows rows;
  private final ParquetWriter<Batch> writer;

  ParquetPart(Path file, TableSchema schema, Configuration conf) throws IOException {
    rows = new Rows(schema);
    writer =
        new Builder(ParquetFiles.output(file, conf), rows)
            .withConf(conf)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withDictionaryEncoding(false)
            .withDictionaryEncoding("layer", true)
            .build();
  }

  void write(Batch batch) throws IOException {
    for (rows.row = 0; rows.row < batch.size(); rows.row++) {
      writer.write(batch);
    }
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  /** Writes one row of a batch for each call. */
  private static final class Rows extends WriteSupport<Batch> implements TableSchema.Cells {
    private final TableSchema schema;
    private final String[] names;
    private @Nullable RecordConsumer consumer;
    private int row;
    private int column;

    Rows(TableSchema schema) {
      this.schema = schema;
      names = schema.columns().toArray(new String[0]);
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
    public WriteContext init(Configuration conf) {
      List<Type> types =
          Arrays.stream(names).<Type>map(name -> Types.required(typeOf(name)).named(name)).toList();
      return new WriteContext(new MessageType("table", types), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      this.consumer = consumer;
    }

    @Override
    public void write(Batch batch) {
      column = 0;
      out().startMessage();
      schema.emit(batch, row, this);
      out().endMessage();
    }

    @Override
    public void id(long id) {
      startField().addLong(id);
      endField();
    }

    @Override
    public void layer(int layer) {
      startField().addInteger(layer);
      endField();
    }

    @Override
    public void real(double value) {
      startField().addDouble(value);
      endField();
    }

    private RecordConsumer startField() {
      out().startField(names[column], column);
      return out();
    }

    private void endField() {
      out().endField(names[column], column);
      column++;
    }

    private RecordConsumer out() {
      return Objects.requireNonNull(consumer);
    }

    private static PrimitiveTypeName typeOf(String column) {
      return switch (column) {
        case "id" -> PrimitiveTypeName.INT64;
        case "layer" -> PrimitiveTypeName.INT32;
        default -> PrimitiveTypeName.DOUBLE;
      };
    }
  }

  private static final class Builder extends ParquetWriter.Builder<Batch, Builder> {
    private final Rows rows;

    Builder(OutputFile file, Rows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Its successor is not in the Parquet of Spark 3.5.
    protected WriteSupport<Batch> getWriteSupport(Configuration conf) {
      return rows;
    }
  }
}
