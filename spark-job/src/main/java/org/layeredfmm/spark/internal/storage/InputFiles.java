package org.layeredfmm.spark.internal.storage;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;

/**
 * Finds the files of a table, given as a file, a folder or a glob.
 *
 * <p>Spark's own file index needs a session, which the one-JVM engine does not start. It also takes
 * every path for a glob, and sums the deleted rows of Delta and Hudi tables.
 */
public final class InputFiles {
  private static final int MAX_DEPTH = 32;
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** What `hadoop fs -put` calls a file until it is whole. */
  private static final String COPYING = "._COPYING_";

  /** The names that browsers, editors and copying tools give to drafts and backups. */
  private static final Pattern STRAY =
      Pattern.compile(
          "(?i).*(~|\\.(part|partial|filepart|crdownload|download|inprogress|tmp|bak|old|orig))");

  private final FileSystem system;
  private final Path top;
  private final Consumer<String> warn;
  private final List<FileStatus> files = new ArrayList<>();
  private final Set<Path> inspected = new HashSet<>();

  /** For each folder that a stream wrote, the names of its committed files. */
  private final Map<Path, Set<String>> streams = new HashMap<>();

  private InputFiles(FileSystem system, Path top, Consumer<String> warn) {
    this.system = system;
    this.top = top;
    this.warn = warn;
  }

  /** Returns the files in order of name, each as one piece. */
  public static List<FilePiece> list(String table, Configuration conf, Consumer<String> warn) {
    try {
      Path path = Storage.path(table);
      FileSystem system = Storage.fileSystem(path, conf);
      List<FileStatus> roots = roots(table, conf);
      if (roots.isEmpty()) {
        throw new FileNotFoundException(table);
      }
      return new InputFiles(system, existingPart(system, path), warn).piecesOf(table, roots);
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
              path, match -> namesBelow(top, match).stream().noneMatch(FolderMarks::isHidden));
      return matches == null ? List.of() : List.of(matches);
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw new InvalidInputException(table + ": " + e.getMessage(), e);
      }
      throw e;
    }
  }

  private List<FilePiece> piecesOf(String table, List<FileStatus> roots) throws IOException {
    for (FileStatus root : roots) {
      if (!root.isDirectory() && root.getPath().depth() == top.depth()) {
        return List.of(piece(table, root)); // A file that is named is read, wherever it lies.
      }
      inspectAbove(root);
      collect(root, 0);
    }
    if (files.isEmpty()) {
      throw new InvalidInputException(
          table + ": the folder is empty; expected Parquet or CSV files");
    }
    return files.stream()
        .map(file -> piece(Storage.show(file.getPath()), file))
        .sorted(Comparator.comparing(piece -> piece.file().getPath()))
        .toList();
  }

  private FilePiece piece(String name, FileStatus file) {
    return new FilePiece(
        name, file.getPath().toUri(), folderValues(file.getPath(), top), 0, file.getLen());
  }

  /** A glob, or a partition's folder, may lead into a table whose marks lie further up. */
  private void inspectAbove(FileStatus root) throws IOException {
    String name = root.getPath().getName();
    if (!root.isDirectory() && !name.startsWith("part-") && !name.endsWith(".parquet")) {
      return;
    }
    try {
      Path inner = root.getPath();
      FolderMarks.requireNoIceberg(system, inner);
      while (!inner.isRoot() && (inner.depth() > top.depth() || inner.getName().contains("="))) {
        inner = inner.getParent();
        if (!inspected.add(inner)) {
          return;
        }
        inspect(inner);
        FolderMarks.requireNoIceberg(system, inner);
      }
    } catch (IOException e) {
      // A user may be allowed to read a folder, and not to list those around it.
      if (!Storage.isDenied(e)) {
        throw e;
      }
    }
  }

  private List<FileStatus> inspect(Path folder) throws IOException {
    List<FileStatus> entries = List.of(system.listStatus(folder));
    FolderMarks.requirePlain(folder, entries);
    for (FileStatus entry : entries) {
      if (entry.getPath().getName().equals(StreamLog.FOLDER) && entry.isDirectory()) {
        streams.put(folder, StreamLog.committed(system, entry.getPath()));
      }
    }
    return entries;
  }

  private void collect(FileStatus entry, int depth) throws IOException {
    Path path = entry.getPath();
    if (!entry.isDirectory()) {
      take(entry);
      return;
    }
    if (depth > MAX_DEPTH) {
      throw new InvalidInputException(
          Storage.show(path)
              + ": folders nest too deeply; expected at most "
              + MAX_DEPTH
              + " levels");
    }
    int before = files.size();
    for (FileStatus child : inspect(path)) {
      if (!FolderMarks.isHidden(child.getPath().getName())) {
        collect(child, depth + 1);
      }
    }
    if (streams.containsKey(path)) {
      Set<String> missing = new TreeSet<>(streams.get(path));
      files.subList(before, files.size()).forEach(file -> missing.remove(file.getPath().getName()));
      if (!missing.isEmpty()) {
        throw new InvalidInputException(
            "%s lacks %s, which its %s lists"
                .formatted(Storage.show(path), missing.iterator().next(), StreamLog.FOLDER));
      }
    }
  }

  private void take(FileStatus file) {
    String name = file.getPath().getName();
    String shown = Storage.show(file.getPath());
    if (name.endsWith(COPYING)) {
      warn.accept(shown + ": leaving it out, since it is still being copied");
    } else if (isUncommitted(file.getPath())) {
      warn.accept(
          shown + ": leaving it out, since the stream's " + StreamLog.FOLDER + " does not list it");
    } else {
      if (STRAY.matcher(name).matches()) {
        warn.accept(shown + ": reading it, though it is named like a backup or an unfinished copy");
      }
      files.add(file);
    }
  }

  private boolean isUncommitted(Path file) {
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      Set<String> committed = streams.get(folder);
      if (committed != null) {
        return !committed.contains(file.getName());
      }
    }
    return false;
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
