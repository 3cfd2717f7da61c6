package org.layeredfmm.spark.internal.work;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.config.Echo;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.output.Output;

/**
 * What every command that computes does around its work: it reads the medium and claims its table
 * and its report before, and publishes both after. Closing it before that leaves no trace.
 */
public final class Delivery implements AutoCloseable {
  /**
   * Where the results go.
   *
   * @param report where the report goes, beside the copy in a Parquet output
   */
  public record Destination(String output, @Nullable String report, boolean overwrite) {}

  public final Medium medium;
  public final Output table;

  private final long started = System.nanoTime();
  private final Console console;
  private final @Nullable Output report;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> described;

  /** Takes the paths of the input tables, by their names in the report. */
  public Delivery(
      MediumSource source,
      Map<String, String> tables,
      Destination to,
      Engine<?> engine,
      Console console) {
    this.console = console;
    requireApart(to);
    medium = source.read(engine::hadoop, this::warn);
    List<String> inputs = new ArrayList<>(source.asInputs());
    inputs.addAll(tables.values());
    described = new HashMap<>(engine.describe());
    described.putAll(tables);
    described.put("medium", source.path());
    described.put("output", to.output);
    table = Output.claim(to.output, to.overwrite, inputs, engine.hadoop());
    try {
      report =
          to.report == null
              ? null
              : Output.claimFile(to.report, to.overwrite, inputs, engine.hadoop());
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
    table.warnings().forEach(this::warn);
  }

  /** Tells the user, and keeps the warning for the report. */
  public void warn(String warning) {
    warnings.add(warning);
    console.warn(warning);
  }

  /** Adds a line to the report's settings. */
  public void describe(String key, @Nullable Object value) {
    if (value != null) {
      described.put(key, value);
    }
  }

  /** Returns what all reports share, with the time up to now. */
  public Report.Frame frame() {
    return new Report.Frame(medium, described, warnings, (System.nanoTime() - started) / 1e9);
  }

  /** Publishes the table and the report, and starts the summary with the medium. */
  public void publish(String json) {
    if (report != null) {
      report.write(json.getBytes(UTF_8));
    }
    table.publish(json);
    if (report != null) {
      report.publish(null);
    }
    Echo.medium(medium).forEach(line -> console.print("%s", line));
  }

  @Override
  public void close() {
    try (table) {
      if (report != null) {
        report.close();
      }
    }
  }

  private static void requireApart(Destination to) {
    if (to.report != null
        && (place(to.report).startsWith(place(to.output))
            || place(to.output).startsWith(place(to.report)))) {
      throw new InvalidInputException(
          "the report %s and the output %s overlap; expected paths apart (a Parquet output holds %s)"
              .formatted(to.report, to.output, "its own copy, " + Report.FILE_NAME));
    }
  }

  private static Path place(String path) {
    try {
      return new File(path.replaceFirst("^file:", "")).getCanonicalFile().toPath();
    } catch (IOException e) {
      throw new InvalidInputException(path + " is not a path: " + e.getMessage(), e);
    }
  }
}
