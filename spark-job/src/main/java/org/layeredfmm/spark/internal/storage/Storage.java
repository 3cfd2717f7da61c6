package org.layeredfmm.spark.internal.storage;

import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.AccessDeniedException;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.util.VersionInfo;
import org.jspecify.annotations.Nullable;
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
    } catch (IOException e) {
      if (e instanceof UnsupportedFileSystemException || "s3n".equals(scheme)) {
        throw unknownScheme(path, e);
      }
      throw e;
    } catch (RuntimeException | NoClassDefFoundError e) {
      if (e.getCause() instanceof ClassNotFoundException) {
        throw new InvalidInputException(
            "%s: the connector for %s is not on the class path (%s); %s"
                .formatted(path, scheme, e.getCause().getMessage(), howToAdd(scheme)),
            e);
      }
      if (e.getCause() instanceof UnknownHostException unknown) {
        throw unknown;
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
    if (failure instanceof FileNotFoundException && !isDenied(failure)) {
      return new InvalidInputException(name + ": no such file or folder", failure);
    }
    if (failure instanceof EOFException || failure instanceof ZipException) {
      return new InvalidInputException(name + ": the file is cut short or damaged", failure);
    }
    return failed(name, "read", failure);
  }

  /**
   * Blames an output's path or credentials for what is their fault, and the machine for the rest.
   */
  public static RuntimeException unwritable(String name, IOException failure) {
    return failed(name, "write", failure);
  }

  static boolean isDenied(IOException failure) {
    return failure instanceof AccessControlException
        || failure instanceof AccessDeniedException
        || String.valueOf(failure.getMessage()).contains("Permission denied");
  }

  private static RuntimeException failed(String name, String verb, IOException failure) {
    // S3A's exceptions go by name, since its connector may be absent.
    String kind = failure.getClass().getSimpleName();
    boolean s3 = name.regionMatches(true, 0, "s3", 0, 2) && name.contains("://");
    String cause;
    if (isDenied(failure)) {
      cause =
          "no permission to "
              + verb
              + " it"
              + (s3 ? "; check the access key, its secret and the bucket's policy" : "");
    } else if (kind.equals("UnknownStoreException")) {
      cause = "no such bucket; check its name, and fs.s3a.endpoint";
    } else if (kind.equals("AWSRedirectException")) {
      cause = "the bucket is in another region; set fs.s3a.endpoint.region";
    } else if (failure instanceof UnknownHostException) {
      cause = "unknown host (" + failure.getMessage() + ")";
    } else {
      return new UncheckedIOException(
          "cannot " + verb + " " + name + ": " + failure.getMessage(), failure);
    }
    return new InvalidInputException(name + ": " + cause, failure);
  }

  private static InvalidInputException unknownScheme(Path path, IOException cause) {
    String scheme = String.valueOf(path.toUri().getScheme());
    String advice =
        scheme.matches("(?i)s3[an]?")
            ? "write s3a" + path.toString().substring(scheme.length())
            : howToAdd(scheme);
    return new InvalidInputException(
        "%s: no file system is known for %s; %s".formatted(path, scheme, advice), cause);
  }

  private static String howToAdd(@Nullable String scheme) {
    String module =
        switch (String.valueOf(scheme)) {
          case "s3a" -> "hadoop-aws";
          case "abfs", "abfss", "wasb", "wasbs" -> "hadoop-azure";
          case "oss" -> "hadoop-aliyun";
          default -> "";
        };
    return module.isEmpty()
        ? "add its connector with --jars or --packages"
        : "add --packages org.apache.hadoop:" + module + ":" + VersionInfo.getVersion();
  }
}
