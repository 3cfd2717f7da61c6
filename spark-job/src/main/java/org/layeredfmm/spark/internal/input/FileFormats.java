package org.layeredfmm.spark.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.csv.CsvCursor;
import org.layeredfmm.spark.internal.parquet.ParquetCursor;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.Cursor;
import org.layeredfmm.spark.internal.table.TableKind;

/** Tells Parquet from CSV, and opens a piece of either. */
final class FileFormats {
  private FileFormats() {}

  /** Cuts a whole file into pieces of about this many bytes, if it is Parquet. */
  static List<FilePiece> cut(FilePiece whole, long bytes, Configuration conf) {
    long count = (whole.end() + bytes - 1) / bytes;
    if (count <= 1 || !isParquet(whole, conf)) {
      return List.of(whole);
    }
    long length = (whole.end() + count - 1) / count;
    return LongStream.range(0, count)
        .mapToObj(i -> whole.part(i * length, (i + 1) * length))
        .toList();
  }

  static Cursor open(FilePiece piece, TableKind kind, Configuration conf) {
    Cursor cursor =
        piece.start() > 0 || isParquet(piece, conf)
            ? ParquetCursor.open(piece, conf)
            : openCsv(piece, kind, conf);
    return piece.folderValues().isEmpty() ? cursor : new FolderCursor(cursor, piece.folderValues());
  }

  /**
   * Reads a table. Files that pandas wrote one by one may each count from 0 in an index named id.
   * If the table is refused with such ids and sound without them, its rows are numbered, with a
   * warning.
   */
  static <T> T withOrWithoutIndex(
      List<FilePiece> files, Configuration conf, Function<Configuration, T> read) {
    try {
      return read.apply(conf);
    } catch (InvalidInputException refusal) {
      try {
        if (files.size() > 1 && files.stream().anyMatch(file -> idsAreIndex(file, conf))) {
          Configuration without = new Configuration(conf);
          without.setBoolean(ParquetCursor.READ_INDEX, false);
          return read.apply(without);
        }
      } catch (InvalidInputException again) {
        refusal.addSuppressed(again);
      }
      throw refusal;
    }
  }

  private static boolean idsAreIndex(FilePiece file, Configuration conf) {
    if (!isParquet(file, conf)) {
      return false;
    }
    try (ParquetCursor cursor = ParquetCursor.open(file, conf)) {
      return cursor.idsAreIndex();
    }
  }

  private static Cursor openCsv(FilePiece piece, TableKind kind, Configuration conf) {
    try {
      InputStream in = stream(piece, conf);
      try {
        return new CsvCursor(piece.name(), in, kind);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw Storage.unreadable(piece.name(), e);
    }
  }

  /** Goes by the content, since the names of Parquet files often have no suffix. */
  private static boolean isParquet(FilePiece piece, Configuration conf) {
    try (InputStream in = stream(piece, conf)) {
      return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    } catch (IOException e) {
      throw Storage.unreadable(piece.name(), e);
    }
  }

  private static InputStream stream(FilePiece piece, Configuration conf) throws IOException {
    Path path = new Path(piece.file());
    return Storage.fileSystem(path, conf).open(path);
  }
}
