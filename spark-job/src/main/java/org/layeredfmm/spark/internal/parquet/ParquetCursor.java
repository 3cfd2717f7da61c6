package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.text.BadCell;

/**
 * Streams the row groups that begin within a piece of a Parquet file.
 *
 * <p>Unlike Spark SQL's reader this takes each file's own schema, knows the number of each row, and
 * needs no session.
 */
public final class ParquetCursor implements Cursor {
  private final FilePiece piece;
  private final ParquetFileReader file;
  private final MessageType schema;
  private final ParquetColumn[] readers;
  private MessageType selected;
  private int nextGroup;
  private long groupEnd;
  private long row = -1;

  private ParquetCursor(FilePiece piece, ParquetFileReader file) {
    this.piece = piece;
    this.file = file;
    schema = file.getFileMetaData().getSchema();
    selected = schema;
    readers = new ParquetColumn[schema.getFieldCount()];
  }

  public static Cursor open(FilePiece piece, Configuration conf) {
    try {
      return new ParquetCursor(
          piece,
          ParquetFileReader.open(
              ParquetFiles.input(new Path(piece.file()), conf),
              HadoopReadOptions.builder(conf)
                  .withCodecFactory(new ParquetCodecs(conf))
                  .usePageChecksumVerification(true)
                  .build()));
    } catch (IOException | RuntimeException e) {
      throw failure(piece, e);
    } catch (StackOverflowError e) {
      throw new InvalidInputException(piece.name() + ": its columns are nested too deeply", e);
    }
  }

  @Override
  public String name() {
    return piece.name();
  }

  @Override
  public List<String> columns() {
    return schema.getFields().stream().map(Type::getName).toList();
  }

  @Override
  public void select(Set<Integer> columns) {
    List<Type> types = columns.stream().sorted().map(schema::getType).toList();
    for (Type type : types) {
      if (!ParquetColumn.isNumeric(type)) {
        throw new InvalidInputException(
            "%s: column %s is declared as '%s'; expected a float, double, integer or decimal"
                .formatted(name(), type.getName(), type.toString().replaceAll("\\s+", " ")));
      }
    }
    selected = new MessageType(schema.getName(), types);
    file.setRequestedSchema(selected);
  }

  @Override
  public boolean next() {
    row++;
    while (row == groupEnd && nextGroup < file.getRowGroups().size()) {
      BlockMetaData group = file.getRowGroups().get(nextGroup);
      groupEnd += group.getRowCount();
      try {
        long start = group.getStartingPos();
        if (group.getRowCount() > 0 && start >= piece.start() && start < piece.end()) {
          load(group);
        } else {
          row = groupEnd;
        }
      } catch (IOException | RuntimeException e) {
        throw failure(piece, e);
      }
      nextGroup++;
    }
    return row < groupEnd;
  }

  @Override
  public String place() {
    return "row " + row;
  }

  @Override
  public double real(int column) {
    try {
      return readers[column].real();
    } catch (RuntimeException e) {
      throw failure(piece, e);
    }
  }

  @Override
  public void complex(int column, double[] into, int at) {
    try {
      readers[column].complex(into, at);
    } catch (RuntimeException e) {
      throw failure(piece, e);
    }
  }

  @Override
  public long whole(int column) {
    try {
      return readers[column].whole();
    } catch (RuntimeException e) {
      throw failure(piece, e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void load(BlockMetaData group) throws IOException {
    CompressionCodecName codec = group.getColumns().get(0).getCodec();
    if (codec == CompressionCodecName.LZO) {
      throw new InvalidInputException(
          "%s is compressed with %s; expected snappy, zstd, gzip, lz4, brotli or no compression"
              .formatted(name(), codec));
    }
    PageReadStore pages = file.readRowGroup(nextGroup);
    for (var column : selected.getColumns()) {
      int position = schema.getFieldIndex(column.getPath()[0]);
      readers[position] = new ParquetColumn(column, pages.getPageReader(column));
    }
  }

  /** The library reports a damaged file by exceptions of many kinds. */
  private static RuntimeException failure(FilePiece piece, Exception e) {
    if (e instanceof BadCell || e instanceof InvalidInputException) {
      return (RuntimeException) e;
    }
    // A remote store's failure may pass, so Spark is left to try again.
    if (e instanceof IOException io && !Storage.isLocal(new Path(piece.file()))) {
      return Storage.unreadable(piece.name(), io);
    }
    return new InvalidInputException(
        piece.name() + ": the Parquet file is cut short, damaged or encrypted", e);
  }
}
