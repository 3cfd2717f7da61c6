package org.layeredfmm.spark.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * What later commands need of a run's JSON report; {@link #json} writes the whole of it.
 *
 * @param targets the number of rows that the result must have
 */
public record Report(Medium medium, double tolerance, Part part, long targets) {
  /** The name of the report inside a Parquet output folder. */
  public static final String FILE_NAME = "_report.json";

  /** A medium of the most layers has some 16,000 components, each with a line. */
  public static final int MAX_BYTES = 8 << 20;

  /** Rises when a key changes its meaning or goes away, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  /** Returns the version of this program, as the job jar's manifest has it. */
  public static String programVersion() {
    return Objects.requireNonNullElse(
        Report.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /**
   * Returns the report of a run.
   *
   * @param run the engine, the threads and the paths, which join the settings
   */
  public static String json(
      Medium medium,
      Settings settings,
      Map<String, Object> run,
      Statistics statistics,
      List<String> warnings,
      double totalSeconds) {
    Map<String, Object> asked = new HashMap<>(run);
    asked.put("tolerance", settings.tolerance());
    settings.order().ifPresent(order -> asked.put("order", order));
    asked.put("fields", settings.fields() == FieldSet.BOTH ? "E,H" : settings.fields().name());
    asked.put("part", Values.name(settings.part()));
    asked.put("method", Values.name(settings.method()));

    Map<String, Object> counts = new HashMap<>();
    counts.put("sources", Arrays.stream(statistics.sourcesByLayer()).sum());
    counts.put("targets", Arrays.stream(statistics.targetsByLayer()).sum());
    counts.put("sources_by_layer", Arrays.stream(statistics.sourcesByLayer()).boxed().toList());
    counts.put("targets_by_layer", Arrays.stream(statistics.targetsByLayer()).boxed().toList());
    counts.put("singular_points", statistics.singularPoints());
    counts.put("partitions", statistics.partitions());

    Map<String, Object> seconds = new HashMap<>();
    seconds.put("total", totalSeconds);
    seconds.put("solve", statistics.solveSeconds());
    seconds.put("components", statistics.stageSeconds());

    Map<String, Object> report = new HashMap<>();
    report.put("format_version", FORMAT_VERSION);
    report.put("program_version", programVersion());
    report.put("medium", MediumFile.describe(medium));
    report.put("settings", asked);
    report.put("counts", counts);
    report.put("kernel", statistics.kernel());
    report.put("highest_order", statistics.highestOrder());
    report.put("seconds", seconds);
    report.put("warnings", warnings);
    return ConfigValueFactory.fromMap(report)
        .render(ConfigRenderOptions.concise().setFormatted(true));
  }

  /** Parses a report; {@code origin} names it in messages. */
  public static Report parse(String text, String origin) {
    try {
      Config report = Hocon.parse(text).toConfig();
      int version = report.getInt("format_version");
      if (version != FORMAT_VERSION) {
        throw new InvalidInputException(
            "its format_version is %s; this program reads %s".formatted(version, FORMAT_VERSION));
      }
      return new Report(
          MediumFile.medium(report.getValue("medium")),
          report.getDouble("settings.tolerance"),
          Values.choice("part", report.getValue("settings.part"), Part.values()),
          report.getLong("counts.targets"));
    } catch (ConfigException | InvalidInputException e) {
      throw new InvalidInputException(origin + " is not a usable report: " + e.getMessage(), e);
    }
  }

  /** Returns whether the run had this medium. */
  public boolean hasMedium(Medium other) {
    return MediumFile.describe(medium).equals(MediumFile.describe(other));
  }
}
