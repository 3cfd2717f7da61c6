package org.layeredfmm.spark.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.csv.CsvWriter;
import org.layeredfmm.spark.internal.parquet.ParquetFolder;
import org.layeredfmm.spark.internal.storage.Storage;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableSchema;

/**
 * A result that appears whole or not at all.
 *
 * <p>It is written beside its place under a hidden name, and {@link #publish} renames it. Closing
 * without publishing, or the end of the JVM, removes the draft and leaves an earlier result as it
 * was. A folder's {@code _SUCCESS} comes last, which matters on object stores, where a rename
 * copies file by file.
 */
public final class Output implements AutoCloseable {
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i).*\\.(csv\\W.*|cvs|[tps]sv|txt|text|dat|tab|asc|out|xyz|gz|bz2|xz|zst|zip|json|jsonl|xlsx?|ods|h5|hdf5?|nc|mat|np[yz]|pkl|vt[kup]|feather|arrow|orc|avro|png)");

  private final String name;
  private final Configuration conf;
  private final FileSystem system;
  private final Path target;
  private final boolean overwrite;
  private final boolean folder;
  private final Runnable onExit = this::discard;
  private volatile Path draft;
  private boolean finished;

  private Output(
      String name, boolean overwrite, boolean folder, List<String> inputs, Configuration conf)
      throws IOException {
    this.name = name;
    this.conf = conf;
    this.overwrite = overwrite;
    this.folder = folder;
    target = Storage.canonical(Storage.path(name), conf);
    system = Storage.fileSystem(target, conf);
    OutputGuards.requireApart(name, target, inputs, conf);
    OutputGuards.requireWritable(name, target, system);
    OutputGuards.requireReplaceable(name, target, system, overwrite, folder);
    draft = sibling("incomplete");
    // After Spark has stopped its tasks, and before Hadoop closes its file systems.
    ShutdownHookManager.get().addShutdownHook(onExit, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  /**
   * Checks the path of a table, and writes nothing yet. A name that ends in .csv gives one CSV
   * file, any other a Parquet folder.
   *
   * @param inputs the files, folders and globs that must not be harmed
   * @throws InvalidInputException if the path must not or cannot be written
   */
  public static Output claim(
      String path, boolean overwrite, List<String> inputs, Configuration conf) {
    return claim(path, overwrite, !path.toLowerCase(Locale.ROOT).endsWith(".csv"), inputs, conf);
  }

  private static Output claim(
      String path, boolean overwrite, boolean folder, List<String> inputs, Configuration conf) {
    try {
      return new Output(path, overwrite, folder, inputs, conf);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Checks the path of a single file, such as a report or a picture, as {@link #claim} does. */
  public static Output claimFile(
      String path, boolean overwrite, List<String> inputs, Configuration conf) {
    return claim(path, overwrite, false, inputs, conf);
  }

  /** Returns what the user should be told about the name. */
  public List<String> warnings() {
    if (!folder || !OTHER_FORMAT.matcher(target.getName()).matches()) {
      return List.of();
    }
    return List.of(
        "the output "
            + name
            + " will be a folder of Parquet files; only a name that ends in .csv gives text, in one file");
  }

  /** Writes a table that this JVM holds. */
  public void write(TableSchema schema, RowBatch table) {
    if (folder) {
      attempt(() -> ParquetFolder.write(draft, schema, table, conf));
    } else {
      writeFile(draft, out -> CsvWriter.write(out, schema, table));
    }
  }

  /** Writes a table that the executors hold. CSV takes two passes, so it should be cached. */
  public void write(TableSchema schema, JavaRDD<RowBatch> table) {
    if (folder) {
      attempt(
          () -> {
            if (commitsInPlace() && !system.exists(target)) {
              draft = target;
            }
            ParquetFolder.write(draft, schema, table, conf);
          });
    } else {
      writeFile(draft, out -> CsvWriter.write(out, schema, table));
    }
  }

  /** Writes the content of a single file. */
  public void write(byte[] content) {
    writeFile(draft, out -> out.write(content));
  }

  /**
   * Puts what was written in its place.
   *
   * @param report JSON that a Parquet folder holds as {@code _report.json}
   */
  public synchronized void publish(@Nullable String report) {
    if (finished) {
      throw new IllegalStateException(name + " was already published or discarded");
    }
    if (folder && report != null) {
      writeFile(Storage.child(draft, "_report.json"), out -> out.write(report.getBytes(UTF_8)));
    }
    attempt(draft.equals(target) ? this::markComplete : this::swap);
    finished = true;
  }

  /** Removes the draft, unless it was published. */
  @Override
  public void close() {
    discard();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onExit);
    }
  }

  private void swap() throws IOException {
    // Hours may have passed since the claim.
    OutputGuards.requireReplaceable(name, target, system, overwrite, folder);
    boolean replacesInOneStep =
        !folder
            && Storage.isLocal(target)
            && Storage.localFile(draft).renameTo(Storage.localFile(target));
    if (replacesInOneStep) {
      return;
    }
    Path previous = sibling("previous");
    boolean replacing = system.exists(target);
    if (replacing) {
      rename(target, previous);
    }
    try {
      rename(draft, target);
      markComplete();
    } catch (IOException e) {
      system.delete(target, true);
      if (replacing) {
        rename(previous, target);
      }
      throw e;
    }
    if (replacing) {
      system.delete(previous, true);
    }
  }

  private void markComplete() throws IOException {
    if (folder) {
      system.create(Storage.child(target, "_SUCCESS")).close();
    }
  }

  /**
   * S3A's own committers show no file until the job commits, which spares a new result the copy.
   */
  private boolean commitsInPlace() {
    return "s3a".equals(target.toUri().getScheme())
        && !system.getConf().getTrimmed("fs.s3a.committer.name", "file").equals("file");
  }

  private synchronized void discard() {
    if (!finished) {
      finished = true;
      attempt(() -> system.delete(draft, true));
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!system.rename(from, to)) {
      throw new IOException("could not rename " + Storage.show(from) + " to " + Storage.show(to));
    }
  }

  private Path sibling(String state) {
    // Hadoop's committers cannot take a colon, and a name has a greatest length.
    String stem = target.getName().replaceAll("[^\\w.-]", "_").replaceFirst("(.{100}).+", "$1");
    String unique = UUID.randomUUID().toString().substring(0, 8);
    return Storage.child(target.getParent(), "." + stem + "." + state + "-" + unique);
  }

  private void writeFile(Path file, Content content) {
    attempt(
        () -> {
          try (OutputStream out = system.create(file, false)) {
            content.writeTo(out);
          }
        });
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw failure(name, e);
    } catch (FSError e) {
      // How Hadoop's local file system reports a full disk.
      throw failure(name, new IOException(e.getMessage(), e));
    }
  }

  private static UncheckedIOException failure(String name, IOException cause) {
    return new UncheckedIOException("cannot write " + name + ": " + cause.getMessage(), cause);
  }

  private interface Step {
    void run() throws IOException;
  }

  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }
}
