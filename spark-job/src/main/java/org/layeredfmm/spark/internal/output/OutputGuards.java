package org.layeredfmm.spark.internal.output;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.storage.FilePiece;
import org.layeredfmm.spark.internal.storage.InputFiles;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.text.Spelling;

/** Refuses an output path before any work is done, where writing it would fail or do harm. */
final class OutputGuards {
  private OutputGuards() {}

  /** Refuses an output that is, holds or lies inside an input, by whatever name. */
  static void requireApart(String name, Path output, List<String> inputs, Configuration conf)
      throws IOException {
    for (String input : inputs) {
      for (Path place : placesOf(input, conf)) {
        boolean holds = contains(output, place, conf);
        boolean inside = contains(place, output, conf);
        if (holds || inside) {
          throw new InvalidInputException(
              "the output %s %s the input %s; expected a path apart from the inputs"
                  .formatted(name, holds ? (inside ? "is" : "holds") : "lies inside", input));
        }
      }
    }
  }

  /** Refuses what exists, unless it may be overwritten and is of the kind that would replace it. */
  static void requireReplaceable(
      String name, Path output, FileSystem system, boolean overwrite, boolean folder)
      throws IOException {
    if (!system.exists(output)) {
      return;
    }
    if (!overwrite) {
      throw new InvalidInputException(
          "the output " + name + " already exists; give --overwrite to replace it");
    }
    if (!system.getFileStatus(output).isDirectory()) {
      if (Storage.isLocal(output) && !Storage.localFile(output).isFile()) {
        throw new InvalidInputException(
            "the output " + name + " is a device or pipe; expected a file");
      }
      return;
    }
    if (!folder) {
      throw new InvalidInputException(
          "the output " + name + " is a folder; expected a file's name");
    }
    for (FileStatus entry : system.listStatus(output)) {
      String entryName = entry.getPath().getName();
      boolean ours =
          entry.isDirectory()
              ? entryName.equals("_temporary") || entryName.startsWith("__magic")
              : entryName.matches(
                  "part-.*\\.parquet|\\..*\\.crc|_SUCCESS|_incomplete-.*|_report\\.json|\\.DS_Store");
      if (!ours) {
        throw new InvalidInputException(
            "the output %s holds %s, which is no part of a result; %s"
                .formatted(name, Spelling.quote(entryName), "move that, or choose another path"));
      }
    }
  }

  /** Refuses an output whose folder cannot be made or written. */
  static void requireWritable(String name, Path output, FileSystem system) throws IOException {
    Path parent = output.getParent();
    if (parent == null) {
      throw new InvalidInputException(
          "the output " + name + " is a root; expected a path below it");
    }
    while (!parent.isRoot() && !system.exists(parent)) {
      parent = parent.getParent();
    }
    boolean isFolder = system.getFileStatus(parent).isDirectory();
    if (!isFolder || (Storage.isLocal(parent) && !Storage.localFile(parent).canWrite())) {
      throw new InvalidInputException(
          "the output %s cannot be written: %s is %s"
              .formatted(
                  name, Storage.show(parent), isFolder ? "read-only" : "a file, not a folder"));
    }
  }

  /** A failure here is the input's, and must not be laid on the output. */
  private static List<Path> placesOf(String input, Configuration conf) {
    try {
      List<Path> places = new ArrayList<>();
      boolean localFolder = false;
      for (FileStatus root : InputFiles.roots(input, conf)) {
        places.add(Storage.canonical(root.getPath(), conf));
        localFolder |= root.isDirectory() && Storage.isLocal(root.getPath());
      }
      if (localFolder) { // Its entries may be links to elsewhere.
        for (FilePiece piece : InputFiles.list(input, conf, warning -> {})) {
          places.add(Storage.canonical(new Path(piece.file()), conf));
        }
      }
      return places;
    } catch (IOException e) {
      throw Storage.unreadable(input, e);
    }
  }

  private static boolean contains(Path outer, Path inner, Configuration conf) throws IOException {
    if (!storeOf(outer, conf).equals(storeOf(inner, conf))) {
      return false;
    }
    for (Path place = inner; place != null; place = place.getParent()) {
      if (place.toUri().getPath().equals(outer.toUri().getPath())) {
        return true;
      }
    }
    return false;
  }

  /** Names a file system alike with and without its default port. */
  private static String storeOf(Path path, Configuration conf) throws IOException {
    URI store = Storage.fileSystem(path, conf).getUri();
    String host = store.getHost() == null ? store.getAuthority() : store.getHost();
    return (store.getScheme() + "://" + host).toLowerCase(Locale.ROOT);
  }
}
