package org.layeredfmm.spark.internal.storage;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.text.Text;

/** Reads small text files, such as a medium or a report. */
public final class TextFiles {
  private TextFiles() {}

  /**
   * Reads a small file on any Hadoop file system. Lines end in a line feed.
   *
   * @throws InvalidInputException if it is missing, not text, or longer than the limit
   */
  public static String read(String path, Configuration conf, int maxBytes) {
    Path file = Storage.path(path);
    try {
      FileSystem system = Storage.fileSystem(file, conf);
      if (system.getFileStatus(file).isDirectory()) {
        throw new InvalidInputException(path + " is a folder; expected a file");
      }
      try (InputStream in = system.open(file)) {
        return Text.readAll(in, maxBytes);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(path + ": " + e.getMessage(), e);
      }
    } catch (IOException e) {
      throw Storage.unreadable(path, e);
    }
  }
}
