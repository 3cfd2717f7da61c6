package org.layeredfmm.spark.internal.cli;

import picocli.CommandLine.Option;

/** The options that say where a table goes. */
final class OutputOptions {
  @Option(
      names = "--output",
      required = true,
      paramLabel = "PATH",
      description = "One CSV file if the name ends in .csv, otherwise a Parquet folder.")
  String path = "";

  @Option(
      names = "--overwrite",
      description = "Replace an earlier output once the new one is whole.")
  boolean overwrite;
}
