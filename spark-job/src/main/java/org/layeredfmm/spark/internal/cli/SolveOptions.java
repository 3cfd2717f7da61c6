package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.work.Delivery;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that all commands which compute have: accuracy, and where the results go. */
final class SolveOptions {
  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Relative accuracy, from 1e-10 to 1e-2. Default: 1e-6.")
  @Nullable Double tolerance;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write the JSON report here. A Parquet output holds it anyway.")
  private @Nullable String report;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Default: follows from the data and the cores.")
  private @Nullable Integer partitions;

  Settings settings() {
    Settings settings = Settings.defaults();
    settings = tolerance == null ? settings : settings.withTolerance(tolerance);
    return partitions == null ? settings : settings.withPartitions(partitions);
  }

  Delivery.Destination destination() {
    return new Delivery.Destination(output.path, report, output.overwrite);
  }
}
