package org.layeredfmm.spark.internal.cli;

import org.layeredfmm.spark.internal.work.MediumSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that name a medium and its sources. */
final class ProblemOptions {
  @Mixin private final MediumOptions medium = new MediumOptions();

  @Option(
      names = "--sources",
      required = true,
      paramLabel = "PATH",
      description =
          "CSV or Parquet (file, folder or glob) with x y z, moments qx_re ... qz_im and/or"
              + " mx_re ... mz_im, and optionally id and layer.")
  String sources = "";

  MediumSource medium() {
    return medium.source();
  }
}
