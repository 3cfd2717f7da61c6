package org.layeredfmm.spark.internal.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Writes random electric dipoles. The medium of a preset is conf/NAME.conf.",
    footer = {
      "  submit/fmm generate --preset paper-3 --per-layer 1000000 --output sources",
      "  submit/fmm generate --preset touching --per-layer 500 --seed 7 --output sources.csv"
    })
final class GenerateCommand implements Callable<Integer> {
  static final long DEFAULT_SEED = 1;

  @Option(
      names = "--preset",
      required = true,
      paramLabel = "NAME",
      description = "free, paper-2, paper-3, touching, metasurface, circuit-board or clustered.")
  private String preset = "";

  @Option(
      names = "--per-layer",
      required = true,
      paramLabel = "N",
      description = "Dipoles in each layer that has any.")
  private long perLayer;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same table on any engine. Default: 1.")
  private long seed = DEFAULT_SEED;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Rows rows = Preset.named(preset).sources(perLayer, seed);
    try (Engine<?> engine = engineOptions.start(console)) {
      write(engine, console, rows, output.path, output.overwrite);
    }
    return Main.DONE;
  }

  static void write(Engine<?> engine, Console console, Rows rows, String path, boolean overwrite) {
    try (Output table = Output.claim(path, overwrite, List.of(), engine.hadoop())) {
      console.step("writing the sources");
      engine.write(rows, new TableSchema(TableKind.SOURCES, true, false), table);
      table.publish(null);
    }
    console.print("Wrote %,d sources to %s", rows.count(), path);
  }
}
