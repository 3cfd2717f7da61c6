package org.layeredfmm.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.scattering.Light;
import org.layeredfmm.spark.internal.scattering.ScatterRows;
import org.layeredfmm.spark.internal.scattering.SpreadFarField;
import org.layeredfmm.spark.internal.scattering.SpreadMoments;
import org.layeredfmm.spark.internal.session.ScalaVersion;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;

/**
 * What {@link org.layeredfmm.Scattering} does, on DataFrames and with the same refusals.
 *
 * <p>Particles have the columns {@code x y z}, and {@code volume epsilon_re epsilon_im} or {@code
 * alpha_re alpha_im}; they may have {@code id} and {@code layer}. Sources are those of {@link
 * SparkFmm}. An instance holds nothing on the executors.
 *
 * <pre>{@code
 * try (SparkMoments moments = SparkScattering.of(medium, particles, settings).solve(wave)) {
 *   moments.toDF().write().parquet("moments");
 * }
 * }</pre>
 */
public final class SparkScattering {
  private final Medium medium;
  private final Dataset<Row> particles;
  private final Settings settings;
  private final int maxIterations;
  private final Progress progress;

  private SparkScattering(
      Medium medium,
      Dataset<Row> particles,
      Settings settings,
      int maxIterations,
      Progress progress) {
    this.medium = medium;
    this.particles = particles;
    this.settings = settings;
    this.maxIterations = maxIterations;
    this.progress = progress;
  }

  /** Takes the particles. They are read and checked in each solve. */
  public static SparkScattering of(Medium medium, Dataset<Row> particles, Settings settings) {
    ScalaVersion.requireOwn();
    return new SparkScattering(
        medium,
        particles,
        CoupledDipoles.productSettings(settings),
        CoupledDipoles.DEFAULT_ITERATIONS,
        Progress.NONE);
  }

  /** Returns these particles with another limit on the iterations than 2,000. */
  public SparkScattering withMaxIterations(int iterations) {
    return new SparkScattering(
        medium, particles, settings, CoupledDipoles.iterationLimit(iterations), progress);
  }

  /** Returns these particles with a listener, whose stage names the iteration and its residual. */
  public SparkScattering withProgress(Progress progress) {
    return new SparkScattering(medium, particles, settings, maxIterations, progress);
  }

  /** Returns the moments that a plane wave induces, with the cross sections. */
  public SparkMoments solve(PlaneWave wave) {
    IncidentWave.check(medium, wave);
    return solve(new Light.Wave<>(wave), List.of());
  }

  /** Returns the moments that dipoles induce; for a single one, with its Purcell factor. */
  public SparkMoments solve(Dataset<Row> sources) {
    try (CheckedTable table = Tables.check(sources, TableKind.SOURCES, medium)) {
      return solve(new Light.Dipoles<>(table), table.warnings());
    }
  }

  private SparkMoments solve(Light<CheckedTable> light, List<String> earlierWarnings) {
    CheckedTable table = Tables.check(particles, TableKind.PARTICLES, medium);
    SparkMoments moments =
        new SparkMoments(
            particles.sparkSession(),
            SpreadMoments.solve(medium, table, light, settings, maxIterations, progress),
            Stream.concat(earlierWarnings.stream(), table.warnings().stream()).toList());
    new WarningLog().add(moments.warnings());
    return moments;
  }

  /**
   * Returns the fields of a plane wave in the stack, in the columns of {@link SparkFields#toDF}.
   * The targets are checked now, and read again whenever the result is.
   */
  public static Dataset<Row> planeWave(
      Medium medium, PlaneWave wave, Dataset<Row> targets, FieldSet fields) {
    ScalaVersion.requireOwn();
    IncidentWave incident = new IncidentWave(medium, wave);
    try (CheckedTable table = Tables.check(targets, TableKind.TARGETS, medium)) {
      new WarningLog().add(table.warnings());
      JavaRDD<RowBatch> rows =
          table
              .batches()
              .map(at -> at.completed(0, fields.hasElectric(), fields.hasMagnetic()))
              .map(zero -> ScatterRows.withWave(zero, incident));
      return DataFrames.of(targets.sparkSession(), rows, TableSchema.fields(fields));
    }
  }

  /**
   * Returns the far field of dipoles. Of the settings, it takes the tolerance above which it warns.
   *
   * @param directions {@code theta phi} in degrees, and optionally {@code id}. They must fit the
   *     driver.
   */
  public static SparkFarField farField(
      Medium medium, Dataset<Row> sources, Dataset<Row> directions, Settings settings) {
    ScalaVersion.requireOwn();
    List<String> warnings = new ArrayList<>();
    RowBatch toward;
    try (CheckedTable table = Tables.check(directions, TableKind.DIRECTIONS, medium)) {
      toward = RowBatch.concatenate(Transport.collect(table.batches()));
      warnings.addAll(table.warnings());
    }
    FarFieldSum sum = ScatterRows.toward(medium, toward);
    try (CheckedTable table = Tables.check(sources, TableKind.SOURCES, medium)) {
      FarField far = sum.finish(SpreadFarField.sums(table.batches(), sum), settings.tolerance());
      warnings.addAll(table.warnings());
      warnings.addAll(far.warnings());
      new WarningLog().add(warnings);
      JavaSparkContext context = JavaSparkContext.fromSparkContext(table.batches().context());
      JavaRDD<RowBatch> rows = distribute(context, ScatterRows.withAmplitudes(toward, far));
      return new SparkFarField(
          DataFrames.of(sources.sparkSession(), rows, ScatterRows.FAR_FIELDS),
          far.estimatedError(),
          warnings);
    }
  }

  /** Spark drops the broadcast when the DataFrame is collected as garbage. */
  private static JavaRDD<RowBatch> distribute(JavaSparkContext context, RowBatch rows) {
    List<RowBatch> batches = Partitions.stream(rows.inBatches()).toList();
    Shared<List<RowBatch>> shared = new Shared<>(context, batches);
    return context
        .parallelize(
            IntStream.range(0, batches.size()).boxed().toList(), Math.max(1, batches.size()))
        .map(i -> shared.value().get(i));
  }
}
