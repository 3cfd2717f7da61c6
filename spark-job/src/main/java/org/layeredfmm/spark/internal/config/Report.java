package org.layeredfmm.spark.internal.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * What later commands need of a run's JSON report; {@link #json} writes the whole of it.
 *
 * @param targets the number of rows that the result must have
 * @param wave the plane wave that was added to the fields, if any
 * @param sources the positions of the sources, if there were few
 */
public record Report(
    Medium medium,
    double tolerance,
    Part part,
    long targets,
    @Nullable PlaneWave wave,
    List<double[]> sources) {
  /** The name of the report inside a Parquet output folder. */
  public static final String FILE_NAME = "_report.json";

  /** A medium of the most layers has some 16,000 components, each with a line. */
  public static final int MAX_BYTES = 8 << 20;

  /** Rises when a key changes its meaning or goes away, not when one is added. */
  private static final int FORMAT_VERSION = 1;

  private static final String RUN = "run";

  /**
   * What the reports of all commands share.
   *
   * @param settings the engine, the threads, the paths and the like
   * @param seconds the time of the whole command
   */
  public record Frame(
      Medium medium, Map<String, Object> settings, List<String> warnings, double seconds) {
    /** Returns a report with a command's own settings, times and results. */
    String json(
        String command,
        Map<String, Object> asked,
        Map<String, Object> times,
        Map<String, Object> results) {
      Map<String, Object> report = new HashMap<>(results);
      report.put("format_version", FORMAT_VERSION);
      report.put("program_version", programVersion());
      report.put("command", command);
      report.put("medium", MediumFile.describe(medium));
      report.put("settings", joined(settings, asked));
      report.put("seconds", joined(times, Map.of("total", seconds)));
      report.put("warnings", warnings);
      return ConfigValueFactory.fromMap(report)
          .render(ConfigRenderOptions.concise().setFormatted(true));
    }

    private static Map<String, Object> joined(Map<String, Object> one, Map<String, Object> other) {
      Map<String, Object> both = new HashMap<>(one);
      both.putAll(other);
      return both;
    }
  }

  /** Returns the version of this program, as the job jar's manifest has it. */
  public static String programVersion() {
    return Objects.requireNonNullElse(
        Report.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /**
   * Returns the report of a run.
   *
   * @param sources the positions of the sources, if there are few enough for a picture to mark
   */
  public static String json(
      Frame frame, Settings settings, Statistics statistics, List<double[]> sources) {
    Map<String, Object> asked = new HashMap<>();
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

    Map<String, Object> report = new HashMap<>();
    report.put("counts", counts);
    report.put("estimated_error", statistics.estimatedError());
    report.put("kernel", statistics.kernel());
    report.put("highest_order", statistics.highestOrder());
    if (!sources.isEmpty()) {
      report.put(
          "source_positions", sources.stream().map(at -> List.of(at[0], at[1], at[2])).toList());
    }
    return frame.json(
        RUN,
        asked,
        Map.of("solve", statistics.solveSeconds(), "components", statistics.stageSeconds()),
        report);
  }

  /** Returns a plane wave as a report's settings hold it. */
  public static Map<String, Object> describe(PlaneWave wave) {
    return Map.of(
        "theta", wave.theta(),
        "phi", wave.phi(),
        "te", List.of(wave.te().re(), wave.te().im()),
        "tm", List.of(wave.tm().re(), wave.tm().im()));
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
      // The other commands write no fields, so only their medium and tolerance mean anything here.
      boolean run = !report.hasPath("command") || report.getString("command").equals(RUN);
      return new Report(
          MediumFile.medium(report.getValue("medium")),
          report.getDouble("settings.tolerance"),
          run ? Values.choice("part", report.getValue("settings.part"), Part.values()) : Part.TOTAL,
          run ? report.getLong("counts.targets") : 0,
          report.hasPath("settings.plane_wave")
              ? wave(report.getConfig("settings.plane_wave"))
              : null,
          report.hasPath("source_positions")
              ? report.getList("source_positions").stream().map(Report::position).toList()
              : List.of());
    } catch (ConfigException | InvalidInputException e) {
      throw new InvalidInputException(origin + " is not a usable report: " + e.getMessage(), e);
    }
  }

  private static PlaneWave wave(Config wave) {
    return new PlaneWave(
        wave.getDouble("theta"),
        wave.getDouble("phi"),
        Values.complex("te", wave.getValue("te")),
        Values.complex("tm", wave.getValue("tm")));
  }

  private static double[] position(ConfigValue value) {
    List<ConfigValue> axes = Values.list("a source's position", value);
    if (axes.size() != 3) {
      throw Values.refusal("a source's position", value, "x, y and z");
    }
    return axes.stream().mapToDouble(axis -> Values.real("a coordinate", axis)).toArray();
  }

  /** Returns whether the run had this medium. */
  public boolean hasMedium(Medium other) {
    return MediumFile.describe(medium).equals(MediumFile.describe(other));
  }
}
