package org.layeredfmm.spark.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.CoreEngine;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.engine.SparkEngine;
import org.layeredfmm.spark.internal.session.ScalaVersion;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that choose an engine. */
final class EngineOptions {
  enum EngineKind {
    SPARK,
    CORE
  }

  @Option(
      names = "--engine",
      paramLabel = "spark|core",
      description = "Spark's distributed stages (default), or the same numerics in one JVM.")
  private EngineKind kind = EngineKind.SPARK;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads of the core engine, or of Spark without --master. Default: all cores.")
  private @Nullable Integer threads;

  @CommandLine.ArgGroup(validate = false, heading = "%nPassed on to spark-submit:%n")
  private @Nullable SubmitOptions submit;

  Engine<?> start(Console console) {
    if (submit != null) {
      throw new InvalidInputException(
          "Spark's own options, such as --master and --conf, go before the jar in spark-submit");
    }
    Settings defaults = Settings.defaults();
    int count = (threads == null ? defaults : defaults.withThreads(threads)).threads();
    if (kind == EngineKind.CORE) {
      return new CoreEngine(console, count);
    }
    ScalaVersion.requireOwn();
    return new SparkEngine(console, count);
  }

  /** Here for the help alone: submit/fmm takes these off the command line. */
  static final class SubmitOptions {
    @Option(
        names = "--master",
        paramLabel = "URL",
        description =
            "local[*] (default), local-cluster[N,CORES,MB], yarn,%nspark://HOST:PORT or k8s://URL.")
    String master = "";

    @Option(names = "--deploy-mode", paramLabel = "MODE", description = "client or cluster.")
    String deployMode = "";

    @Option(
        names = "--driver-memory",
        paramLabel = "SIZE",
        description =
            "Also the core engine's heap. Default: half the memory if all runs in one JVM.")
    String driverMemory = "";

    @Option(names = "--executor-memory", paramLabel = "SIZE", description = "Such as 8g.")
    String executorMemory = "";

    @Option(
        names = "--conf",
        paramLabel = "KEY=VALUE",
        description = "A Spark setting; may repeat.")
    List<String> conf = new ArrayList<>();

    @Option(
        names = "--properties-file",
        paramLabel = "FILE",
        description = "A file of such settings, laid over the site's own; may repeat.")
    List<String> propertiesFiles = new ArrayList<>();

    @Option(
        names = "--packages",
        paramLabel = "LIST",
        description = "Libraries to fetch, such as org.apache.hadoop:hadoop-aws:VERSION.")
    List<String> packages = new ArrayList<>();

    @Option(
        names = "--repositories",
        paramLabel = "URLS",
        description = "Further Maven repositories for --packages.")
    List<String> repositories = new ArrayList<>();

    @Option(names = "--jars", paramLabel = "FILES", description = "Libraries that are at hand.")
    List<String> jars = new ArrayList<>();
  }
}
