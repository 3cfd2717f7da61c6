package org.layeredfmm.spark.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.spark.internal.storage.Storage;

/**
 * The place of a result.
 *
 * @param name as the user wrote it
 * @param path its canonical form
 * @param system its file system
 * @param overwrite whether an earlier result may be replaced
 * @param folder whether the result is a folder, or else one file
 */
record Target(String name, Path path, FileSystem system, boolean overwrite, boolean folder) {
  /** Is asked again before anything is replaced, since hours may pass after the claim. */
  void requireReplaceable() throws IOException {
    OutputGuards.requireReplaceable(name, path, system, overwrite, folder);
  }

  Path entry(String entryName) {
    return Storage.child(path, entryName);
  }

  void put(Path file, byte[] content) throws IOException {
    try (OutputStream out = system.create(file, true)) {
      out.write(content);
    }
  }
}
