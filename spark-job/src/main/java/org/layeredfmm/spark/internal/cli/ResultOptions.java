package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name the result of an earlier run. */
final class ResultOptions {
  @Option(names = "--result", required = true, paramLabel = "PATH", description = "A run's output.")
  String path = "";

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "That run's report, to read. Default: the one in a Parquet result.")
  @Nullable String report;
}
