package org.layeredfmm.spark.internal.cli;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.work.FieldRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Computes the fields of the sources at the targets.",
    footer = {
      "  submit/fmm run --medium conf/paper-3.conf --sources sources --output fields",
      "  submit/fmm run --medium conf/silver-film.conf --sources conf/silver-film.csv \\",
      "      --grid x=-1e-6:1e-6:300,y=0,z=-6e-7:4e-7:150 --engine core --output plane.csv",
      "  submit/fmm run --medium board.conf --sources hdfs:///dipoles --output hdfs:///fields \\",
      "      --fields E,H --master yarn --deploy-mode cluster --executor-memory 8g"
    })
final class RunCommand implements Callable<Integer> {
  @Mixin private final ProblemOptions problem = new ProblemOptions();
  @Mixin private final SolveOptions solve = new SolveOptions();

  @Option(
      names = "--targets",
      paramLabel = "PATH",
      description = "A table with x y z, and optionally id and layer. Default: the sources.")
  private @Nullable String targets;

  @Option(
      names = "--grid",
      paramLabel = "AXES",
      description =
          "Targets on a plane or line; each axis is VALUE or FROM:TO:COUNT, as in%n"
              + TargetGrid.EXAMPLE)
  private @Nullable String grid;

  @Option(
      names = "--plane-wave",
      paramLabel = "WAVE",
      description = {WaveText.HELP, "Its field in the stack is added."})
  private @Nullable String wave;

  @Option(names = "--fields", paramLabel = "E|H|E,H", description = "Default: E.")
  private String fields = "E";

  @Option(
      names = "--part",
      paramLabel = "PART",
      description = "total (default), free (as if the layer filled space) or reaction (the rest).")
  private Part part = Part.TOTAL;

  @Option(
      names = "--order",
      paramLabel = "P",
      description = "Fix the expansions' order instead; no accuracy is then promised.")
  private @Nullable Integer order;

  @Option(
      names = "--method",
      paramLabel = "fmm|direct",
      description = "direct sums pair by pair. Default: fmm.")
  private Method method = Method.FMM;

  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  RunCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (targets != null && grid != null) {
      throw new InvalidInputException("found --targets and --grid; expected one of them at most");
    }
    if (wave != null && part != Part.TOTAL) {
      throw new InvalidInputException(
          "found --plane-wave and a --part; expected the total field with a plane wave");
    }
    PlaneWave added = wave == null ? null : WaveText.parse(wave);
    FieldRun run =
        new FieldRun(
            problem.medium(),
            problem.sources,
            targets,
            grid,
            added,
            settings(),
            solve.destination());
    try (Engine<?> engine = engineOptions.start(console)) {
      run.on(engine, console);
    }
    return Main.DONE;
  }

  private Settings settings() {
    if (solve.tolerance != null && order != null) {
      throw new InvalidInputException(
          "found --tolerance and --order; expected one of them at most");
    }
    Settings settings = solve.settings().withFields(fieldSet()).withPart(part).withMethod(method);
    return order == null ? settings : settings.withOrder(order);
  }

  private FieldSet fieldSet() {
    return switch (fields.toUpperCase(Locale.ROOT).replace(" ", "")) {
      case "E" -> FieldSet.E;
      case "H" -> FieldSet.H;
      case "E,H", "H,E" -> FieldSet.BOTH;
      default ->
          throw new InvalidInputException("--fields is '" + fields + "'; expected E, H or E,H");
    };
  }
}
