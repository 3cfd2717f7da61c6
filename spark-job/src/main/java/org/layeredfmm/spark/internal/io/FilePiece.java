package org.layeredfmm.spark.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The bytes of a file that one task reads. Parquet is cut between row groups; CSV is not cut.
 *
 * @param name the file, for messages
 * @param file its place
 * @param folderValues columns given by the names of its folders
 * @param start the first byte
 * @param end the byte after the last
 */
record FilePiece(String name, URI file, Map<String, String> folderValues, long start, long end)
    implements Serializable {
  /** Cuts a whole file into pieces of about this many bytes, if it is Parquet. */
  List<FilePiece> cut(long bytes, Configuration conf) {
    long count = (end + bytes - 1) / bytes;
    if (count <= 1 || !isParquet(conf)) {
      return List.of(this);
    }
    long length = (end + count - 1) / count;
    return LongStream.range(0, count)
        .mapToObj(i -> new FilePiece(name, file, folderValues, i * length, (i + 1) * length))
        .toList();
  }

  Cursor open(Configuration conf) {
    Cursor cursor = start > 0 || isParquet(conf) ? ParquetCursor.open(this, conf) : openCsv(conf);
    return folderValues.isEmpty() ? cursor : new FolderCursor(cursor, folderValues);
  }

  private Cursor openCsv(Configuration conf) {
    try {
      InputStream in = stream(conf);
      try {
        return new CsvCursor(name, in);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw Storage.unreadable(name, e);
    }
  }

  /** Goes by the content, since the names of Parquet files often have no suffix. */
  private boolean isParquet(Configuration conf) {
    try (InputStream in = stream(conf)) {
      return new String(in.readNBytes(4), UTF_8).equals("PAR1");
    } catch (IOException e) {
      throw Storage.unreadable(name, e);
    }
  }

  private InputStream stream(Configuration conf) throws IOException {
    Path path = new Path(file);
    return Storage.fileSystem(path, conf).open(path);
  }
}
