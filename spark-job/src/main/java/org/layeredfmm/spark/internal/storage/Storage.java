package org.layeredfmm.spark.internal.storage;

import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.text.Spelling;

/** Paths on any Hadoop file system. */
public final class Storage {
  private static final String LOCAL = "file";

  private Storage() {}

  /** Parses a user's path. Only a prefix such as hdfs:/ is a scheme; 12:30.csv is a name. */
  public static Path path(String text) {
    if (text.matches("(?i)https?://.*")) {
      throw new InvalidInputException(text + " is a web address; download the file first");
    }
    try {
      boolean colonInName = text.matches("[^/]*:([^/].*)?");
      return colonInName ? new Path(null, null, "./" + text) : new Path(text);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          Spelling.quote(text) + " is not a path: " + e.getMessage(), e);
    }
  }

  /** Returns a path's file system. The local one neither writes nor heeds .crc files. */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    String scheme = path.toUri().getScheme();
    if (LOCAL.equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme)) {
      FileSystem local = new RawLocalFileSystem();
      local.initialize(URI.create("file:///"), conf);
      return local;
    }
    try {
      return path.getFileSystem(conf);
    } catch (UnsupportedFileSystemException e) {
      throw new InvalidInputException(path + ": no file system is known for " + scheme, e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw new InvalidInputException(
            "%s: the connector for %s is not on the class path (%s)"
                .formatted(path, scheme, e.getCause().getMessage()),
            e);
      }
      throw e;
    }
  }

  public static boolean isLocal(Path qualified) {
    return LOCAL.equals(qualified.toUri().getScheme());
  }

  public static File localFile(Path qualified) {
    return new File(qualified.toUri().getPath());
  }

  /** Returns the one name of a place that may not exist yet: qualified, with links followed. */
  public static Path canonical(Path path, Configuration conf) throws IOException {
    Path qualified = fileSystem(path, conf).makeQualified(path);
    return isLocal(qualified)
        ? new Path(LOCAL, null, localFile(qualified).getCanonicalFile().toURI().getPath())
        : qualified;
  }

  /** Returns a folder's entry, whatever characters its name has. */
  public static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, "./" + name));
  }

  /** Returns a qualified path as a user would write it. */
  public static String show(Path qualified) {
    return isLocal(qualified) ? qualified.toUri().getPath() : qualified.toString();
  }

  /** Blames the input for a failure that is its fault, and the machine for any other. */
  public static RuntimeException unreadable(String name, IOException failure) {
    boolean denied =
        failure instanceof AccessControlException
            || failure instanceof AccessDeniedException
            || String.valueOf(failure.getMessage()).contains("Permission denied");
    if (denied) {
      return new InvalidInputException(name + ": no permission to read it", failure);
    }
    if (failure instanceof FileNotFoundException) {
      return new InvalidInputException(name + ": no such file or folder", failure);
    }
    if (failure instanceof EOFException || failure instanceof ZipException) {
      return new InvalidInputException(name + ": the file is cut short or damaged", failure);
    }
    return new UncheckedIOException(name + ": " + failure.getMessage(), failure);
  }
}
