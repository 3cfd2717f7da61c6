package org.layeredfmm.spark.internal.storage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.layeredfmm.model.InvalidInputException;

/** The names by which writers mark a folder whose files are not simply a table's rows. */
public final class FolderMarks {
  /** A job's mark that its folder is whole. */
  public static final String SUCCESS = "_SUCCESS";

  /** With a run's tag, stands in a folder until the files that bear the tag are all its rows. */
  public static final String INCOMPLETE = "_incomplete";

  private static final Map<String, String> TABLE_FORMATS =
      Map.of(
          "_delta_log",
          "a Delta",
          ".hoodie",
          "a Hudi",
          ".hoodie_partition_metadata",
          "part of a Hudi");

  private FolderMarks() {}

  /** Returns whether this names a marker, a checksum or the like, as Hadoop and Spark hold. */
  public static boolean isHidden(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !name.contains("="))
        || name.endsWith("_$folder$");
  }

  /** Refuses a folder whose files may hold too many rows, or too few. */
  static void requirePlain(Path folder, List<FileStatus> entries) {
    Set<String> names =
        entries.stream().map(entry -> entry.getPath().getName()).collect(Collectors.toSet());
    Optional<String> format = names.stream().filter(TABLE_FORMATS::containsKey).findAny();
    if (format.isPresent()) {
      throw versioned(folder, TABLE_FORMATS.getOrDefault(format.get(), ""));
    }
    List<String> tags =
        names.stream()
            .filter(name -> name.startsWith(INCOMPLETE + "-"))
            .map(name -> name.substring(INCOMPLETE.length()))
            .toList();
    for (String tag : tags) {
      if (names.stream().anyMatch(name -> !isHidden(name) && name.contains(tag))) {
        throw unfinished(folder, INCOMPLETE + tag);
      }
    }
    if (tags.isEmpty() && names.contains("_temporary") && !names.contains(SUCCESS)) {
      throw unfinished(folder, "_temporary");
    }
  }

  /** Refuses the folder named data of an Iceberg table. */
  static void requireNoIceberg(FileSystem system, Path folder) throws IOException {
    if (!folder.getName().equals("data")) {
      return;
    }
    Path metadata = Storage.child(folder.getParent(), "metadata");
    if (system.exists(metadata)
        && Arrays.stream(system.listStatus(metadata))
            .anyMatch(entry -> entry.getPath().getName().endsWith(".metadata.json"))) {
      throw versioned(folder.getParent(), "an Iceberg");
    }
  }

  private static InvalidInputException versioned(Path folder, String format) {
    return new InvalidInputException(
        "%s is %s table, whose files may hold deleted rows; export it as Parquet"
            .formatted(Storage.show(folder), format));
  }

  private static InvalidInputException unfinished(Path folder, String mark) {
    return new InvalidInputException(
        "%s holds %s: the job that writes it has not finished"
            .formatted(Storage.show(folder), mark));
  }
}
