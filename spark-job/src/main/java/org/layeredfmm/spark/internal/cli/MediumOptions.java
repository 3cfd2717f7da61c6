package org.layeredfmm.spark.internal.cli;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.spark.internal.work.MediumSource;
import picocli.CommandLine.Option;

/** The options that name a medium. */
final class MediumOptions {
  @Option(
      names = "--medium",
      required = true,
      paramLabel = "FILE",
      description = "The layers and the frequency, in HOCON or JSON; conf/ has examples.")
  private String path = "";

  @Option(names = MediumSource.SHIPPED_OPTION, hidden = true)
  private @Nullable String shipped;

  MediumSource source() {
    return new MediumSource(path, shipped);
  }
}
