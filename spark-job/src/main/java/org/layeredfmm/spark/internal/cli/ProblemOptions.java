package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a medium and its sources. */
final class ProblemOptions {
  @Option(
      names = "--medium",
      required = true,
      paramLabel = "FILE",
      description = "The layers and the frequency, in HOCON or JSON; conf/ has examples.")
  private String medium = "";

  @Option(names = MediumSource.SHIPPED_OPTION, hidden = true)
  private @Nullable String shippedMedium;

  @Option(
      names = "--sources",
      required = true,
      paramLabel = "PATH",
      description =
          "CSV or Parquet (file, folder or glob) with x y z, moments qx_re ... qz_im and/or"
              + " mx_re ... mz_im, and optionally id and layer.")
  String sources = "";

  MediumSource medium() {
    return new MediumSource(medium, shippedMedium);
  }
}
