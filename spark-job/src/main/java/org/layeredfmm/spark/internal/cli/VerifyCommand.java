package org.layeredfmm.spark.internal.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Part;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.work.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Sums a sample of a result's targets directly, prints the errors, and ends with status 1"
            + " if they break the accuracy promise.",
    footer = {
      "  submit/fmm verify --medium conf/paper-3.conf --sources sources --result fields",
      "  submit/fmm verify --medium board.conf --sources dipoles.csv --result fields.csv \\",
      "      --tolerance 1e-3 --sample 500 --engine core"
    })
final class VerifyCommand implements Callable<Integer> {
  private static final int LARGEST_SAMPLE = 100_000;

  @Mixin private final ProblemOptions problem = new ProblemOptions();
  @Mixin private final ResultOptions result = new ResultOptions();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Targets to check, spread over the layers. Default: 100.")
  private int sample = Verification.DEFAULT_SAMPLE;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "Default: the report's, else 1e-6.")
  private @Nullable Double tolerance;

  @Option(
      names = "--part",
      paramLabel = "PART",
      description = "total, free or reaction. Default: the report's, else total.")
  private @Nullable Part part;

  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (sample < 1 || sample > LARGEST_SAMPLE) {
      throw new InvalidInputException(
          "--sample is %s; expected a whole number from 1 to %s".formatted(sample, LARGEST_SAMPLE));
    }
    Verification verification =
        new Verification(
            problem.medium(), problem.sources, result.path, sample, part, tolerance, result.report);
    try (Engine<?> engine = engineOptions.start(console)) {
      return verification.on(engine, console) ? Main.DONE : Main.FAILED;
    }
  }
}
