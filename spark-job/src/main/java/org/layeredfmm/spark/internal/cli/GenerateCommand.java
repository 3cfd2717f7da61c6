package org.layeredfmm.spark.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.generate.LatticeBody;
import org.layeredfmm.spark.internal.generate.Preset;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Writes random electric dipoles, for which the medium is conf/PRESET.conf; or fills a body"
            + " with a lattice of particles, for scatter.",
    footer = {
      "  submit/fmm generate --preset paper-3 --per-layer 1000000 --output sources",
      "  submit/fmm generate --preset touching --per-layer 500 --seed 7 --output sources.csv",
      "  submit/fmm generate --shape sphere --size 160e-9 --spacing 10e-9 --centre 0,0,80e-9 \\",
      "      --epsilon 15+0.15j --engine core --output sphere.csv"
    })
final class GenerateCommand implements Callable<Integer> {
  static final long DEFAULT_SEED = 1;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "free, paper-2, paper-3, touching, metasurface, circuit-board, clustered or flat-lens.")
  private @Nullable String preset;

  @Option(
      names = "--per-layer",
      paramLabel = "N",
      description = "Dipoles in each layer that has any.")
  private @Nullable Long perLayer;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same table on any engine. Default: 1.")
  private @Nullable Long seed;

  @Mixin private final BodyOptions body = new BodyOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean random = preset != null || perLayer != null || seed != null;
    if (random == body.areGiven() || (random && (preset == null || perLayer == null))) {
      throw new InvalidInputException(
          "expected --preset and --per-layer, or else --shape, --size, --spacing and --epsilon");
    }
    if (preset != null && perLayer != null) {
      write(
          Preset.named(preset).sources(perLayer, seed == null ? DEFAULT_SEED : seed),
          TableKind.SOURCES);
    } else {
      LatticeBody lattice = body.lattice();
      write(lattice, TableKind.PARTICLES);
      console.print("Their spacing is %.6g, which gives the body its volume", lattice.pitch());
    }
    return Main.DONE;
  }

  private void write(Rows rows, TableKind kind) {
    try (Engine<?> engine = engineOptions.start(console)) {
      write(engine, console, rows, kind, output.path, output.overwrite);
    }
  }

  static void write(
      Engine<?> engine,
      Console console,
      Rows rows,
      TableKind kind,
      String path,
      boolean overwrite) {
    try (Output table = Output.claim(path, overwrite, List.of(), engine.hadoop())) {
      table.warnings().forEach(console::warn);
      console.step("writing " + kind.label());
      engine.write(rows, new TableSchema(kind, kind == TableKind.SOURCES, false), table);
      table.publish(null);
    }
    console.print("Wrote %,d %s to %s", rows.count(), kind.name().toLowerCase(Locale.ROOT), path);
  }
}
