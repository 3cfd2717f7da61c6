package org.layeredfmm.spark.internal.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;

/** Finds the files of a table, given as a file, a folder or a glob. */
public final class InputFiles {
  private static final int MAX_DEPTH = 32;
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private InputFiles() {}

  /** Returns the files in order of name, each as one piece. */
  public static List<FilePiece> list(String table, Configuration conf) {
    try {
      Path path = Storage.path(table);
      FileSystem system = Storage.fileSystem(path, conf);
      List<FileStatus> roots = roots(table, conf);
      if (roots.isEmpty()) {
        throw new FileNotFoundException(table);
      }
      List<FileStatus> files = new ArrayList<>();
      for (FileStatus root : roots) {
        collect(system, root, 0, files);
      }
      if (files.isEmpty()) {
        throw new InvalidInputException(
            table + ": the folder is empty; expected Parquet or CSV files");
      }
      Path top = existingPart(system, path);
      List<FilePiece> pieces = new ArrayList<>();
      for (FileStatus file : files) {
        Path place = file.getPath();
        String name = place.depth() == top.depth() ? table : Storage.show(place);
        pieces.add(new FilePiece(name, place.toUri(), folderValues(place, top), 0, file.getLen()));
      }
      pieces.sort(Comparator.comparing(piece -> piece.file().getPath()));
      return pieces;
    } catch (IOException e) {
      throw Storage.unreadable(table, e);
    }
  }

  /** Returns the file or folder of this very name, or else what it matches as a glob. */
  public static List<FileStatus> roots(String table, Configuration conf) throws IOException {
    Path path = Storage.path(table);
    FileSystem system = Storage.fileSystem(path, conf);
    if (system.exists(path)) {
      return List.of(system.getFileStatus(path));
    }
    if (!WILDCARD.matcher(table).find()) {
      return List.of();
    }
    try {
      Path top = existingPart(system, path);
      FileStatus[] matches =
          system.globStatus(
              path, match -> namesBelow(top, match).stream().noneMatch(InputFiles::isHidden));
      return matches == null ? List.of() : List.of(matches);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw new InvalidInputException(table + ": " + e.getMessage(), e);
      }
      throw e;
    }
  }

  /** Returns whether this names a marker, a checksum or the like, as Hadoop and Spark hold. */
  public static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  private static void collect(
      FileSystem system, FileStatus entry, int depth, List<FileStatus> files) throws IOException {
    if (!entry.isDirectory()) {
      files.add(entry);
      return;
    }
    String folder = Storage.show(entry.getPath());
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          folder + ": folders nest too deeply; expected at most " + MAX_DEPTH + " levels");
    }
    for (FileStatus child : system.listStatus(entry.getPath())) {
      String name = child.getPath().getName();
      if (name.equals("_delta_log")) {
        throw new InvalidInputException(
            folder + " is a Delta table, whose files may hold deleted rows; export it as Parquet");
      }
      if (name.equals("_temporary") && !system.exists(Storage.child(entry.getPath(), "_SUCCESS"))) {
        throw new InvalidInputException(
            folder + " holds _temporary: the job that writes it has not finished");
      }
      if (!isHidden(name)) {
        collect(system, child, depth + 1, files);
      }
    }
  }

  /** Returns a path, or of a glob the folder in which it starts. */
  private static Path existingPart(FileSystem system, Path path) throws IOException {
    Path top = system.makeQualified(path);
    while (!top.isRoot() && !system.exists(top)) {
      top = top.getParent();
    }
    return top;
  }

  private static List<String> namesBelow(Path top, Path path) {
    List<String> names = new ArrayList<>();
    for (Path step = path; step.depth() > top.depth(); step = step.getParent()) {
      names.add(step.getName());
    }
    return names;
  }

  /** Returns the columns that a partitioned table keeps in its folders' names, as in layer=1. */
  private static Map<String, String> folderValues(Path file, Path top) {
    Map<String, String> values = new TreeMap<>();
    for (String folder : namesBelow(top, file.getParent())) {
      String[] pair = folder.split("=", 2);
      if (pair.length == 2) {
        values.putIfAbsent(pair[0], pair[1].replace("%2B", "+"));
      }
    }
    return values;
  }
}
