package org.layeredfmm.spark.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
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
 * <p>It is written as a {@link Draft}, which {@link #publish} makes the result. Closing without
 * publishing, or the end of the JVM, removes the draft and leaves an earlier result as it was.
 */
public final class Output implements AutoCloseable {
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          "(?i).*\\.(csv\\W.*|cvs|[tps]sv|txt|text|dat|tab|asc|out|xyz|gz|bz2|xz|zst|zip|json|jsonl|xlsx?|ods|h5|hdf5?|nc|mat|np[yz]|pkl|vt[kup]|feather|arrow|orc|avro|png)");

  private final Configuration conf;
  private final Target target;
  private final Draft draft;
  private final Runnable onExit = this::discard;
  private boolean finished;

  private Output(
      String name, boolean overwrite, boolean folder, List<String> inputs, Configuration conf)
      throws IOException {
    this.conf = conf;
    Path path = Storage.canonical(Storage.path(name), conf);
    target = new Target(name, path, Storage.fileSystem(path, conf), overwrite, folder);
    OutputGuards.requireApart(name, path, inputs, conf);
    OutputGuards.requireWritable(name, path, target.system());
    target.requireReplaceable();
    draft = UploadedDraft.suits(target) ? new UploadedDraft(target) : new RenamedDraft(target);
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
      throw Storage.unwritable(path, e);
    }
  }

  /** Checks the path of a single file, such as a report or a picture, as {@link #claim} does. */
  public static Output claimFile(
      String path, boolean overwrite, List<String> inputs, Configuration conf) {
    return claim(path, overwrite, false, inputs, conf);
  }

  /** Returns what the user should be told about the name. */
  public List<String> warnings() {
    if (!target.folder() || !OTHER_FORMAT.matcher(target.path().getName()).matches()) {
      return List.of();
    }
    return List.of(
        "the output "
            + target.name()
            + " will be a folder of Parquet files; only a name that ends in .csv gives text, in one file");
  }

  /** Writes a table that this JVM holds. */
  public void write(TableSchema schema, RowBatch table) {
    write(
        (folder, tag) -> ParquetFolder.write(folder, tag, schema, table, conf),
        out -> CsvWriter.write(out, schema, table));
  }

  /** Writes a table that the executors hold. CSV takes two passes, so it should be cached. */
  public void write(TableSchema schema, JavaRDD<RowBatch> table) {
    write(
        (folder, tag) -> ParquetFolder.write(folder, tag, schema, table, conf),
        out -> CsvWriter.write(out, schema, table));
  }

  /** Writes the content of a single file. */
  public void write(byte[] content) {
    attempt(() -> draft.writeFile(out -> out.write(content)));
  }

  private void write(Draft.Parts parquet, Draft.DraftContent csv) {
    attempt(target.folder() ? () -> draft.writeFolder(parquet) : () -> draft.writeFile(csv));
  }

  /**
   * Puts what was written in its place.
   *
   * @param report JSON that a Parquet folder holds as {@code _report.json}
   */
  public synchronized void publish(@Nullable String report) {
    if (finished) {
      throw new IllegalStateException(target.name() + " was already published or discarded");
    }
    attempt(() -> draft.publish(report == null ? null : report.getBytes(UTF_8)));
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

  private synchronized void discard() {
    if (!finished) {
      finished = true;
      attempt(draft::discard);
    }
  }

  private void attempt(OutputStep step) {
    try {
      step.run();
    } catch (IOException e) {
      throw Storage.unwritable(target.name(), e);
    } catch (FSError e) {
      // How Hadoop's local file system reports a full disk.
      throw Storage.unwritable(target.name(), new IOException(e.getMessage(), e));
    }
  }

  private interface OutputStep {
    void run() throws IOException;
  }
}
