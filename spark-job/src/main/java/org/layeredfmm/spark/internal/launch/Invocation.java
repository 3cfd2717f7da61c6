package org.layeredfmm.spark.internal.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Settings;

/**
 * The arguments of submit/fmm, parted into Spark's options and the job's. Spark's are checked here.
 * The job checks its own; here they only decide how it is started.
 */
final class Invocation {
  private static final Set<String> SPARK_OPTIONS =
      Set.of(
          "--master",
          "--deploy-mode",
          "--driver-memory",
          "--executor-memory",
          "--conf",
          "--properties-file",
          "--packages",
          "--repositories",
          "--jars");
  private static final Set<String> SOLVING = Set.of("run", "scatter", "far-field");
  private static final Set<String> ALSO_DISTRIBUTED =
      Set.of("generate", "verify", "demo", "benchmark-partitions");
  private static final Set<String> TEXT_OPTIONS = Set.of("-h", "--help", "-V", "--version");
  private static final String MASTERS =
      "local(\\[(\\*|[1-9]\\d*)( *, *\\d+)?])?|local-cluster\\[ *\\d+ *(, *\\d+ *){2}]"
          + "|yarn|(spark|k8s)://.+";

  /** All that is not Spark's, as it was typed. */
  final List<String> job = new ArrayList<>();

  /** Spark's options by name, but for those that the next two fields hold. */
  final Map<String, String> options = new LinkedHashMap<>();

  final Map<String, String> settings = new LinkedHashMap<>();
  final List<Path> propertiesFiles = new ArrayList<>();

  /** Whether Spark has any option but --driver-memory, which a plain JVM takes too. */
  private boolean addressesSpark;

  Invocation(List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      String[] word = arguments.get(i).split("=", 2);
      if (!SPARK_OPTIONS.contains(word[0])) {
        job.add(arguments.get(i));
      } else if (word.length == 2) {
        take(word[0], word[1]);
      } else if (i + 1 < arguments.size()) {
        take(word[0], arguments.get(++i));
      } else {
        throw new InvalidInputException(word[0] + " needs a value");
      }
    }
    if (arguments.isEmpty()) {
      job.add("--help");
    } else if (job.isEmpty()) {
      throw new InvalidInputException("expected a command; see --help");
    }
  }

  /** The core engine needs it too if it may use a site's file systems and settings. */
  boolean needsSparkSubmit() {
    if (asksForText()) {
      return false;
    }
    boolean remote = String.join(" ", job).contains(":/");
    boolean distributed = solves() || ALSO_DISTRIBUTED.contains(job.get(0));
    return remote
        || addressesSpark
        || (distributed && !jobOption("--engine").equalsIgnoreCase("core"));
  }

  boolean solves() {
    return SOLVING.contains(job.get(0)) && !asksForText();
  }

  /** Returns the number of threads asked for, or 0 for none and for one that the job refuses. */
  int threads() {
    try {
      int threads = Integer.parseInt(jobOption("--threads"));
      return Settings.defaults().withThreads(threads).threads();
    } catch (NumberFormatException | InvalidInputException e) {
      return 0;
    }
  }

  /** Returns the value of one of the job's options, or the empty string. */
  String jobOption(String name) {
    for (int i = 0; i < job.size(); i++) {
      String[] word = job.get(i).split("=", 2);
      if (word[0].equals(name)) {
        return word.length == 2 ? word[1] : i + 1 < job.size() ? job.get(i + 1) : "";
      }
    }
    return "";
  }

  private boolean asksForText() {
    return !Collections.disjoint(job, TEXT_OPTIONS);
  }

  private void take(String name, String value) {
    check(name, value);
    addressesSpark |= !name.equals("--driver-memory");
    switch (name) {
      case "--conf" -> {
        String[] setting = value.split("=", 2);
        settings.put(setting[0], setting[1]);
      }
      // spark-submit drops this option on a local-cluster master, but not the setting.
      case "--executor-memory" -> settings.put("spark.executor.memory", value);
      case "--properties-file" -> propertiesFiles.add(Path.of(value));
      case "--packages", "--repositories", "--jars" ->
          options.merge(name, value, (earlier, later) -> earlier + "," + later);
      default -> options.put(name, value);
    }
  }

  private static void check(String name, String value) {
    switch (name) {
      case "--master" ->
          require(
              name,
              value,
              MASTERS,
              "local[N], local-cluster[N,CORES,MB], spark://HOST:PORT, yarn or k8s://URL");
      case "--deploy-mode" -> require(name, value, "client|cluster", "client or cluster");
      case "--driver-memory", "--executor-memory" ->
          require(name, value, "[1-9]\\d*[mMgGtT]", "a size such as 800m or 4g");
      case "--conf" -> require(name, value, "(?s)[^=]+=.*", "KEY=VALUE");
      case "--packages" ->
          require(name, value, "([^:,]+:[^:,]+:[^:,]+(,|$))+", "GROUP:ARTIFACT:VERSION,...");
      case "--properties-file" -> requireFile(name, value);
      case "--jars" -> {
        // Spark would only log a missing one. Addresses and globs are for it to resolve.
        for (String jar : value.split(",", -1)) {
          if (jar.matches("[^:*?\\[{]+")) {
            requireFile(name, jar.strip());
          }
        }
      }
      default -> {}
    }
  }

  private static void require(String name, String value, String pattern, String expected) {
    if (!value.matches(pattern)) {
      throw new InvalidInputException("%s is '%s'; expected %s".formatted(name, value, expected));
    }
  }

  private static void requireFile(String name, String file) {
    if (!Files.isRegularFile(Path.of(file))) {
      throw new InvalidInputException(name + ": no file " + file);
    }
  }
}
