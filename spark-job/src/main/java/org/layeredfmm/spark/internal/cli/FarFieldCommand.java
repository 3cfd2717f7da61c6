package org.layeredfmm.spark.internal.cli;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.config.ScatterReports;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.generate.GridAxis;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.scattering.ScatterRows;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.work.Delivery;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "far-field",
    description =
        "Computes the amplitudes F, with E -> F exp(ikr) / r, that the sources send into the"
            + " lossless half-spaces.",
    footer = {
      "  submit/fmm far-field --medium conf/silver-film.conf --sources conf/silver-film.csv \\",
      "      --angles theta=0:180:721,phi=0 --engine core --output pattern.csv"
    })
final class FarFieldCommand implements Callable<Integer> {
  private static final String EXAMPLE = "theta=0:180:181,phi=0";

  /** A direction's row, angles, sums and amplitudes, with room to sort and to write them. */
  private static final int BYTES_PER_DIRECTION = 500;

  @Mixin private final ProblemOptions problem = new ProblemOptions();

  @Option(
      names = "--directions",
      paramLabel = "PATH",
      description = "A table with theta and phi in degrees, and optionally id.")
  private @Nullable String directions;

  @Option(
      names = "--angles",
      paramLabel = "AXES",
      description = "A grid of directions; each axis is VALUE or FROM:TO:COUNT, as in " + EXAMPLE)
  private @Nullable String angles;

  @Mixin private final SolveOptions solve = new SolveOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();

  private final Console console;

  FarFieldCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if ((directions == null) == (angles == null)) {
      throw new InvalidInputException("expected exactly one of --directions and --angles");
    }
    double tolerance = solve.settings().tolerance();
    try (Engine<?> engine = engineOptions.start(console)) {
      run(engine, tolerance);
    }
    return Main.DONE;
  }

  private <T> void run(Engine<T> engine, double tolerance) {
    Map<String, String> tables = new HashMap<>(Map.of("sources", problem.sources));
    if (directions != null) {
      tables.put("directions", directions);
    }
    try (Delivery delivery =
        new Delivery(problem.medium(), tables, solve.destination(), engine, console)) {
      delivery.describe("angles", angles);
      RowBatch toward =
          directions != null
              ? LocalTables.read(
                  directions,
                  TableKind.DIRECTIONS,
                  delivery.medium,
                  engine.hadoop(),
                  delivery::warn)
              : grid(String.valueOf(angles));
      requireRoom(toward.size());
      FarFieldSum sum = ScatterRows.toward(delivery.medium, toward);
      console.step("reading " + problem.sources);
      T sources = engine.read(problem.sources, TableKind.SOURCES, delivery.medium, delivery::warn);

      console.step("summing the far field");
      long started = System.nanoTime();
      FarField far = sum.finish(engine.farField(sources, sum), tolerance);
      double seconds = (System.nanoTime() - started) / 1e9;
      far.warnings().forEach(delivery::warn);
      delivery.table.write(ScatterRows.FAR_FIELDS, ScatterRows.withAmplitudes(toward, far));

      long count = engine.count(sources);
      delivery.publish(ScatterReports.farField(delivery.frame(), tolerance, count, far, seconds));
      console.print("Sources: %,d; directions: %,d", count, toward.size());
      console.print("Estimated error: %.0e (nine directions in ten)", far.estimatedError());
      console.print("Summed in %.1f s, %.1f s in all", seconds, delivery.frame().seconds());
      console.print("Wrote the far field to %s", solve.destination().output());
    }
  }

  /** Ids count with theta fastest. */
  private static RowBatch grid(String text) {
    List<GridAxis> axes =
        GridAxis.parse(
            text,
            List.of("theta", "phi"),
            problem -> new InvalidInputException("--angles: " + problem + ", as in " + EXAMPLE));
    long count = (long) axes.get(0).count() * axes.get(1).count();
    requireRoom(count);
    long[] ids = LongStream.range(0, count).toArray();
    double[][] columns = {axes.get(0).at(ids, 1), axes.get(1).at(ids, axes.get(0).count())};
    double[] values = new double[2 * ids.length];
    Arrays.setAll(values, i -> columns[i % 2][i / 2]);
    return RowBatch.ofValues(ids, values);
  }

  private static void requireRoom(long directions) {
    long heap = Runtime.getRuntime().maxMemory();
    if (directions > Math.min(heap / BYTES_PER_DIRECTION, Integer.MAX_VALUE / 8)) {
      throw new InvalidInputException(
          "%s directions are too many for a heap of %s MB; raise --driver-memory, or take them in parts"
              .formatted(directions, heap >> 20));
    }
  }
}
