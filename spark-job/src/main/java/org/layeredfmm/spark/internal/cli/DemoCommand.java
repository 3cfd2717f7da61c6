package org.layeredfmm.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.generate.Preset;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.plot.Quantity;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.work.Delivery;
import org.layeredfmm.spark.internal.work.FieldRun;
import org.layeredfmm.spark.internal.work.MediumSource;
import org.layeredfmm.spark.internal.work.Picture;
import org.layeredfmm.spark.internal.work.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Generates the paper's three-layer case, solves it, checks a sample against the direct"
            + " sum, and draws the field on a plane.",
    footer = {"  submit/fmm demo", "  submit/fmm demo --per-layer 100000 --output large-demo"})
final class DemoCommand implements Callable<Integer> {
  static final String MEDIUM =
      """
      units = normalized
      omega = 2.0
      interfaces = [0, -1.5]
      layers = [{ epsilon = 1.2 }, { epsilon = 0.8 }, { epsilon = 1.3 }]
      """;

  private static final String DEFAULT_FOLDER = "fmm-demo";

  /** A plane in front of the dipoles: among them, the nearest one would be all that shows. */
  private static final String PLANE = "x=-6.5:7.5:281,y=-0.25,z=-5:3.5:171";

  /** Finer than the eye can see. */
  private static final double PICTURE_TOLERANCE = 1e-3;

  @Option(names = "--per-layer", paramLabel = "N", description = "Default: 10000.")
  private long perLayer = 10_000;

  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Default: fmm-demo, or the next free one of fmm-demo-2, fmm-demo-3, ...")
  private @Nullable String output;

  @Option(names = "--overwrite", description = "Replace the files of an earlier demo.")
  private boolean overwrite;

  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  DemoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Rows rows = Preset.PAPER_3.sources(perLayer, GenerateCommand.DEFAULT_SEED);
    String folder = output != null ? output : freeFolder();
    MediumSource medium = new MediumSource(folder + "/medium.conf", null);
    String sources = folder + "/sources";
    String fields = folder + "/fields";
    String plane = folder + "/plane";
    try (Engine<?> engine = engineOptions.start(console)) {
      try (Output file = Output.claimFile(medium.path(), overwrite, List.of(), engine.hadoop())) {
        file.write(MEDIUM.getBytes(UTF_8));
        file.publish(null);
      }
      console.print("== Random dipoles in three layers");
      GenerateCommand.write(engine, console, rows, TableKind.SOURCES, sources, overwrite);

      console.print("%n== The field at every dipole");
      Settings settings = Settings.defaults();
      new FieldRun(medium, sources, null, null, null, settings, to(fields)).on(engine, console);

      console.print("%n== A check of that field");
      boolean accurate =
          new Verification(medium, sources, fields, Verification.DEFAULT_SAMPLE, null, null, null)
              .on(engine, console);

      console.print("%n== The field on a plane");
      Settings coarse = settings.withTolerance(PICTURE_TOLERANCE);
      new FieldRun(medium, sources, null, PLANE, null, coarse, to(plane)).on(engine, console);
      Picture picture =
          new Picture(plane, "Ey", Quantity.REAL, null, medium.read(engine::hadoop), List.of());
      PlotCommand.write(
          plane, picture::png, folder + "/field.png", overwrite, engine.hadoop(), console);
      return accurate ? Main.DONE : Main.FAILED;
    }
  }

  private Delivery.Destination to(String path) {
    return new Delivery.Destination(path, null, overwrite);
  }

  private String freeFolder() {
    String name = DEFAULT_FOLDER;
    for (int number = 2; !overwrite && new File(name).exists(); number++) {
      name = DEFAULT_FOLDER + "-" + number;
    }
    return name;
  }
}
