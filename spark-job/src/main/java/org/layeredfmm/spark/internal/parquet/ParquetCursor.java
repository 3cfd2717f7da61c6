package org.layeredfmm.spark.internal.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.Columns;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.text.BadCell;
import org.layeredfmm.spark.internal.text.Spelling;

/**
 * Streams the row groups that begin within a piece of a Parquet file.
 *
 * <p>Unlike Spark SQL's reader this takes each file's own schema, knows the number of each row, and
 * needs no session.
 */
public final class ParquetCursor implements Cursor {
  /** The setting that, if false, leaves pandas' evenly spaced index unread. */
  public static final String READ_INDEX = "layeredfmm.input.range-index";

  private static final Set<String> INDEX_COLUMNS =
      Set.of("id", "layer", "x", "y", "z", "theta", "phi");

  private final FilePiece piece;
  private final ParquetFileReader file;
  private final MessageType schema;
  private final ParquetColumn[] readers;
  private final Set<String> ofUnknownType;

  /** The file's columns, and then the index, if that stands for one. */
  private final List<String> columns = new ArrayList<>();

  private @Nullable RangeIndex index;
  private String unreadIndex = "";
  private MessageType selected;
  private int nextGroup;
  private long groupEnd;
  private long row = -1;

  private ParquetCursor(
      FilePiece piece, ParquetFileReader file, Set<String> ofUnknownType, boolean readIndex) {
    this.piece = piece;
    this.file = file;
    this.ofUnknownType = ofUnknownType;
    schema = file.getFileMetaData().getSchema();
    selected = schema;
    readers = new ParquetColumn[schema.getFieldCount()];
    schema.getFields().forEach(field -> columns.add(field.getName()));
    RangeIndex found = RangeIndex.of(file.getFileMetaData().getKeyValueMetaData()).orElse(null);
    String name = found == null ? "" : Columns.canonical(found.name());
    boolean wanted =
        INDEX_COLUMNS.contains(name)
            && columns.stream().map(Columns::canonical).noneMatch(name::equals);
    if (found != null && wanted && readIndex && found.fits(file.getRecordCount())) {
      index = found;
      columns.add(found.name());
    } else if (found != null && !found.isDefault()) {
      unreadIndex = whyUnread(found, name, readIndex);
    }
  }

  /** Opens a piece. */
  public static ParquetCursor open(FilePiece piece, Configuration conf) {
    boolean readIndex = conf.getBoolean(READ_INDEX, true);
    try {
      InputFile input = ParquetFiles.input(new Path(piece.file()), conf);
      ParquetReadOptions options =
          HadoopReadOptions.builder(conf)
              .withCodecFactory(new ParquetCodecs(conf))
              .usePageChecksumVerification(true)
              .build();
      try {
        return new ParquetCursor(
            piece, ParquetFileReader.open(input, options), Set.of(), readIndex);
      } catch (RuntimeException e) {
        UnknownTypes mended = UnknownTypes.in(input).orElseThrow(() -> e);
        return new ParquetCursor(
            piece, ParquetFileReader.open(mended, options), mended.columns(), readIndex);
      }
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
    return columns;
  }

  /** Returns whether the ids are pandas' evenly spaced index. */
  public boolean idsAreIndex() {
    return index != null && Columns.canonical(index.name()).equals("id");
  }

  @Override
  public Optional<String> unreadIndex() {
    return unreadIndex.isEmpty() ? Cursor.super.unreadIndex() : Optional.of(unreadIndex);
  }

  @Override
  public void select(Set<Integer> chosen) {
    List<Type> types =
        chosen.stream().filter(i -> i < readers.length).sorted().map(schema::getType).toList();
    for (Type type : types) {
      if (ofUnknownType.contains(type.getName())) {
        throw new InvalidInputException(
            "%s: column %s has an unknown logical type; expected a float, double, integer or decimal"
                .formatted(name(), type.getName()));
      }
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
      return index != null && column == readers.length
          ? (double) index.at(row)
          : readers[column].real();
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
      return index != null && column == readers.length ? index.at(row) : readers[column].whole();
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
    if (selected.getFieldCount() == 0) {
      return; // The index alone is read.
    }
    PageReadStore pages = file.readRowGroup(nextGroup);
    for (var column : selected.getColumns()) {
      int position = schema.getFieldIndex(column.getPath()[0]);
      readers[position] = new ParquetColumn(column, pages.getPageReader(column));
    }
  }

  private static String whyUnread(RangeIndex index, String name, boolean readIndex) {
    if (name.isEmpty()) {
      return NAMELESS;
    }
    if (!name.equals("id")) {
      return "its index is named " + Spelling.quote(index.name());
    }
    return readIndex
        ? "the index id in its metadata is that of a table with other rows"
        : "the index id in its metadata clashes with the other files'";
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
