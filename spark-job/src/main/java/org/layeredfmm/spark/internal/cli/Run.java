package org.layeredfmm.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * One solve from files to files. Everything that can be refused is, before the long work.
 *
 * @param targets a table's path; with neither this nor a grid, the sources are the targets
 * @param report where the report goes, beside the copy in a Parquet output
 */
record Run(
    MediumSource mediumSource,
    String sources,
    @Nullable String targets,
    @Nullable String grid,
    Settings settings,
    String output,
    @Nullable String report,
    boolean overwrite) {

  <T> void on(Engine<T> engine, Console console) {
    long started = System.nanoTime();
    requireReportApart();
    Medium medium = mediumSource.read(engine::hadoop);
    TargetGrid gridTargets = grid == null ? null : TargetGrid.parse(grid, medium);
    List<String> warnings = new ArrayList<>();
    Consumer<String> warn = ((Consumer<String>) warnings::add).andThen(console::warn);

    try (Output fields = Output.claim(output, overwrite, inputs(), engine.hadoop());
        Output reportFile =
            report == null
                ? null
                : Output.claimFile(report, overwrite, inputs(), engine.hadoop())) {
      console.step("reading " + sources);
      T sourceTable = engine.read(sources, TableKind.SOURCES, medium, warn);
      T targetTable = gridTargets == null ? null : engine.targets(gridTargets);
      if (targets != null) {
        console.step("reading " + targets);
        targetTable = engine.read(targets, TableKind.TARGETS, medium, warn);
      }
      console.step("solving");
      Statistics statistics = engine.solve(medium, sourceTable, targetTable, settings, fields);
      statistics.warnings().forEach(warn);

      double seconds = (System.nanoTime() - started) / 1e9;
      String json = Report.json(medium, settings, describe(engine), statistics, warnings, seconds);
      if (reportFile != null) {
        reportFile.write(json.getBytes(UTF_8));
      }
      fields.publish(json);
      if (reportFile != null) {
        reportFile.publish(null);
      }
      summarize(console, medium, statistics, seconds);
    }
  }

  private List<String> inputs() {
    List<String> inputs = new ArrayList<>(mediumSource.asInputs());
    inputs.add(sources);
    if (targets != null) {
      inputs.add(targets);
    }
    return inputs;
  }

  private void requireReportApart() {
    if (report != null
        && (place(report).startsWith(place(output)) || place(output).startsWith(place(report)))) {
      throw new InvalidInputException(
          "the report %s and the output %s overlap; expected paths apart (a Parquet output holds %s)"
              .formatted(report, output, "its own copy, " + Report.FILE_NAME));
    }
  }

  private static Path place(String path) {
    try {
      return new File(path.replaceFirst("^file:", "")).getCanonicalFile().toPath();
    } catch (IOException e) {
      throw new InvalidInputException(path + " is not a path: " + e.getMessage(), e);
    }
  }

  private Map<String, Object> describe(Engine<?> engine) {
    Map<String, Object> run = new HashMap<>(engine.describe());
    run.put("medium", mediumSource.path());
    run.put("sources", sources);
    run.put("output", output);
    if (targets != null) {
      run.put("targets", targets);
    }
    if (grid != null) {
      run.put("grid", grid);
    }
    return run;
  }

  private void summarize(Console console, Medium medium, Statistics statistics, double seconds) {
    console.print("%5s %14s %14s", "layer", "sources", "targets");
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      if (!medium.isPec(layer)) {
        String name = medium.layer(layer).name();
        console.print(
            "%5d %,14d %,14d%s",
            layer,
            statistics.sourcesByLayer()[layer],
            statistics.targetsByLayer()[layer],
            name.isEmpty() ? "" : "  " + name);
      }
    }
    console.print(
        "%s; %s kernels; partitions: %d",
        method(statistics.highestOrder()), statistics.kernel(), statistics.partitions());
    console.print("Solved in %.1f s, %.1f s in all", statistics.solveSeconds(), seconds);
    console.print("Wrote the fields to %s", output);
  }

  private String method(int highestOrder) {
    if (settings.method() == Method.DIRECT) {
      return "Direct sum";
    }
    String asked =
        settings.order().isPresent()
            ? "FMM of order " + settings.order().getAsInt()
            : "FMM to " + Accuracy.label(settings.tolerance());
    return asked + (highestOrder == 0 ? ", no expansion needed" : ", orders up to " + highestOrder);
  }
}
