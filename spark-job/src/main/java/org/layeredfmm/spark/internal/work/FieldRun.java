package org.layeredfmm.spark.internal.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.Tolerances;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.config.Echo;
import org.layeredfmm.spark.internal.config.Report;
import org.layeredfmm.spark.internal.engine.Console;
import org.layeredfmm.spark.internal.engine.Engine;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * One solve from files to files. Everything that can be refused is, before the long work.
 *
 * @param targets a table's path; with neither this nor a grid, the sources are the targets
 * @param wave a plane wave whose field is added
 */
public record FieldRun(
    MediumSource mediumSource,
    String sources,
    @Nullable String targets,
    @Nullable String grid,
    @Nullable PlaneWave wave,
    Settings settings,
    Delivery.Destination destination) {

  public <T> void on(Engine<T> engine, Console console) {
    Map<String, String> tables = new HashMap<>(Map.of("sources", sources));
    if (targets != null) {
      tables.put("targets", targets);
    }
    try (Delivery delivery = new Delivery(mediumSource, tables, destination, engine, console)) {
      Medium medium = delivery.medium;
      TargetGrid gridTargets = grid == null ? null : TargetGrid.parse(grid, medium);
      IncidentWave incident = wave == null ? null : new IncidentWave(medium, wave);
      delivery.describe("grid", grid);
      delivery.describe("plane_wave", wave == null ? null : Report.describe(wave));

      console.step("reading " + sources);
      T sourceTable = engine.read(sources, TableKind.SOURCES, medium, delivery::warn);
      List<double[]> marks =
          engine.count(sourceTable) > Picture.MOST_MARKS
              ? List.of()
              : Picture.positions(RowBatch.concatenate(engine.map(sourceTable, rows -> rows)));
      T targetTable = gridTargets == null ? null : engine.targets(gridTargets);
      if (targets != null) {
        console.step("reading " + targets);
        targetTable = engine.read(targets, TableKind.TARGETS, medium, delivery::warn);
      }
      console.step("solving");
      Statistics statistics =
          engine.solve(medium, sourceTable, targetTable, settings, incident, delivery.table);
      statistics.warnings().forEach(delivery::warn);

      delivery.publish(Report.json(delivery.frame(), settings, statistics, marks));
      if (gridTargets != null) {
        console.print("%s", gridTargets.echo());
      }
      console.print("%s", Echo.scene(medium, statistics.extent()));
      summarize(console, medium, statistics, delivery.frame().seconds());
    }
  }

  private void summarize(Console console, Medium medium, Statistics statistics, double seconds) {
    console.print("%5s %14s %14s", "layer", "sources", "targets");
    for (int layer = 0; layer < medium.layerCount(); layer++) {
      if (!medium.isPec(layer)) {
        String name = medium.layer(layer).name();
        console.print(
            "%5d %,14d %,14d%s",
            layer,
            statistics.sourcesByLayer()[layer],
            statistics.targetsByLayer()[layer],
            name.isEmpty() ? "" : "  " + name);
      }
    }
    console.print(
        "%s; %s kernels; partitions: %d",
        method(statistics.highestOrder()), statistics.kernel(), statistics.partitions());
    console.print("Estimated error: %.0e for nine targets in ten", statistics.estimatedError());
    console.print("Solved in %.1f s, %.1f s in all", statistics.solveSeconds(), seconds);
    console.print("Wrote the fields to %s", destination.output());
  }

  private String method(int highestOrder) {
    if (settings.method() == Method.DIRECT) {
      return "Direct sum";
    }
    String asked =
        settings.order().isPresent()
            ? "FMM of order " + settings.order().getAsInt()
            : "FMM to " + Tolerances.label(settings.tolerance());
    return asked + (highestOrder == 0 ? ", no expansion needed" : ", orders up to " + highestOrder);
  }
}
