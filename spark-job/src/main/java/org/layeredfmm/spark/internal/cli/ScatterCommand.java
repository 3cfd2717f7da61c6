package org.layeredfmm.spark.internal.cli;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.config.ScatterReports;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.scattering.Light;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.work.Delivery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "scatter",
    description =
        "Solves for the moments that a plane wave, or dipoles, induce in small particles. The"
            + " result is a table of sources for run and far-field.",
    footer = {
      "  submit/fmm scatter --medium conf/silver-film.conf --particles sphere.csv \\",
      "      --plane-wave theta=180,te=1 --engine core --output moments.csv"
    })
final class ScatterCommand implements Callable<Integer> {
  @Mixin private final MediumOptions medium = new MediumOptions();

  @Option(
      names = "--particles",
      required = true,
      paramLabel = "PATH",
      description =
          "A table with x y z, and volume epsilon_re epsilon_im or alpha_re alpha_im; optionally id"
              + " and layer.")
  private String particles = "";

  @Option(names = "--plane-wave", paramLabel = "WAVE", description = WaveText.HELP)
  private @Nullable String wave;

  @Option(
      names = "--sources",
      paramLabel = "PATH",
      description = "Dipoles that light the particles instead. A single one gets a Purcell factor.")
  private @Nullable String sources;

  @Mixin private final SolveOptions solve = new SolveOptions();

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Default: " + CoupledDipoles.DEFAULT_ITERATIONS + ".")
  private int maxIterations = CoupledDipoles.DEFAULT_ITERATIONS;

  @Option(
      names = "--method",
      paramLabel = "fmm|direct",
      description = "direct sums pair by pair. Default: fmm.")
  private Method method = Method.FMM;

  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  ScatterCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if ((wave == null) == (sources == null)) {
      throw new InvalidInputException("expected exactly one of --plane-wave and --sources");
    }
    PlaneWave planeWave = wave == null ? null : WaveText.parse(wave);
    Settings settings = solve.settings().withMethod(method);
    int iterations = CoupledDipoles.iterationLimit(maxIterations);
    try (Engine<?> engine = engineOptions.start(console)) {
      run(engine, planeWave, settings, iterations);
    }
    return Main.DONE;
  }

  private <T> void run(
      Engine<T> engine, @Nullable PlaneWave planeWave, Settings settings, int iterations) {
    Map<String, String> tables = new HashMap<>(Map.of("particles", particles));
    if (sources != null) {
      tables.put("sources", sources);
    }
    try (Delivery delivery =
        new Delivery(medium.source(), tables, solve.destination(), engine, console)) {
      Medium stack = delivery.medium;
      delivery.describe("max_iterations", iterations);
      Light<T> light;
      if (planeWave != null) {
        delivery.describe("plane_wave", Report.describe(planeWave));
        IncidentWave.check(stack, planeWave);
        light = new Light.Wave<>(planeWave);
      } else {
        String path = String.valueOf(sources);
        console.step("reading " + path);
        light = new Light.Dipoles<>(engine.read(path, TableKind.SOURCES, stack, delivery::warn));
      }
      console.step("reading " + particles);
      T table = engine.read(particles, TableKind.PARTICLES, stack, delivery::warn);
      console.step("solving");
      ScatteringSummary summary =
          engine.scatter(stack, table, light, settings, iterations, delivery.table);
      summary.warnings().forEach(delivery::warn);
      delivery.publish(ScatterReports.scatter(delivery.frame(), settings, summary));
      summarize(stack, engine.count(table), summary, delivery.frame().seconds());
    }
  }

  private void summarize(Medium stack, long count, ScatteringSummary summary, double seconds) {
    boolean si = stack.units() == Units.SI;
    console.print(
        "Particles: %,d; iterations: %d; residual: %.1e",
        count, summary.iterations(), summary.residual());
    print("Power extinguished", OptionalDouble.of(summary.extinguishedPower()), si ? " W" : "");
    print("Power absorbed", OptionalDouble.of(summary.absorbedPower()), si ? " W" : "");
    print("Extinction cross section", summary.extinctionCrossSection(), si ? " m^2" : "");
    print("Absorption cross section", summary.absorptionCrossSection(), si ? " m^2" : "");
    print("Purcell factor", summary.purcellFactor(), "");
    console.print("Solved in %.1f s, %.1f s in all", summary.solveSeconds(), seconds);
    console.print("Wrote the moments to %s", solve.destination().output());
  }

  private void print(String name, OptionalDouble value, String unit) {
    value.ifPresent(v -> console.print("%s: %.6g%s", name, v, unit));
  }
}
