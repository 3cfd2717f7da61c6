package org.layeredfmm.spark.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.SparkSettings;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.scattering.Light;
import org.layeredfmm.spark.internal.scattering.ScatterRows;
import org.layeredfmm.spark.internal.scattering.SpreadFarField;
import org.layeredfmm.spark.internal.scattering.SpreadMoments;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.stage.Solution;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;
import org.layeredfmm.spark.internal.transport.Transport;

/** Holds tables on Spark's executors. Spark starts when it is first needed. */
public final class SparkEngine implements Engine<CheckedTable> {
  private static final int CHUNKS_PER_TASK = 32;
  private static final String LOOPBACK = "127.0.0.1";
  private static final String REGISTRATORS = "spark.kryo.registrator";

  private final Console console;
  private final int threads;
  private @Nullable JavaSparkContext context;

  /** Takes the number of threads to run on if spark-submit names no master. */
  public SparkEngine(Console console, int threads) {
    this.console = console;
    this.threads = threads;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of(
        "engine", "spark", "master", context().master(), "spark_version", context().version());
  }

  @Override
  public Configuration hadoop() {
    return context().hadoopConfiguration();
  }

  @Override
  public int threadsPerPiece() {
    return 1;
  }

  @Override
  public CheckedTable read(String path, TableKind kind, Medium medium, Consumer<String> warn) {
    CheckedTable table = Tables.read(context(), path, kind, medium);
    table.warnings().forEach(warn);
    return table;
  }

  @Override
  public CheckedTable targets(TargetGrid grid) {
    return Tables.trusted(distribute(grid), TableKind.TARGETS);
  }

  @Override
  public long count(CheckedTable table) {
    return table.count();
  }

  @Override
  public <R> List<R> map(CheckedTable table, PieceFunction<R> function) {
    return Transport.collect(
        table
            .batches()
            .mapPartitions(
                batches -> {
                  List<RowBatch> all = new ArrayList<>();
                  batches.forEachRemaining(all::add);
                  return all.isEmpty()
                      ? Collections.<R>emptyIterator()
                      : List.of(function.apply(RowBatch.concatenate(all))).iterator();
                }));
  }

  @Override
  public void write(Rows rows, TableSchema schema, Output output) {
    output.write(schema, distribute(rows));
  }

  @Override
  public Statistics solve(
      Medium medium,
      CheckedTable sources,
      @Nullable CheckedTable targets,
      Settings settings,
      @Nullable IncidentWave wave,
      Output output) {
    try (Solution solution = Geometry.solve(medium, sources, targets, settings, console)) {
      console.step("writing the fields");
      JavaRDD<RowBatch> rows = solution.batches();
      output.write(
          TableSchema.fields(settings.fields()),
          wave == null ? rows : rows.map(batch -> ScatterRows.withWave(batch, wave)));
      return solution.statistics();
    }
  }

  @Override
  public ScatteringSummary scatter(
      Medium medium,
      CheckedTable particles,
      Light<CheckedTable> light,
      Settings settings,
      int iterations,
      Output output) {
    try (SpreadMoments induced =
        SpreadMoments.solve(medium, particles, light, settings, iterations, console)) {
      console.step("writing the moments");
      output.write(ScatterRows.MOMENTS, induced.batches());
      return induced.summary();
    }
  }

  @Override
  public double[] farField(CheckedTable sources, FarFieldSum sum) {
    return SpreadFarField.sums(sources.batches(), sum);
  }

  @Override
  public void close() {
    if (context != null) {
      Transport.awaitReleases(context.sc());
      context.close();
    }
  }

  private JavaRDD<RowBatch> distribute(Rows rows) {
    int chunks = rows.chunkCount();
    int tasks =
        Math.max(chunks / CHUNKS_PER_TASK, Math.min(chunks, context().defaultParallelism()));
    return context()
        .parallelize(IntStream.range(0, chunks).boxed().toList(), tasks)
        .map(rows::chunk);
  }

  private JavaSparkContext context() {
    if (context == null) {
      console.step("starting Spark");
      SparkConf conf =
          new SparkConf()
              .setIfMissing("spark.app.name", "layered-fmm")
              .setIfMissing("spark.master", "local[" + threads + "]")
              .setIfMissing("spark.ui.showConsoleProgress", "false");
      Map<String, String> needed = SparkSettings.recommended();
      if (conf.contains(REGISTRATORS)) {
        conf.set(REGISTRATORS, conf.get(REGISTRATORS) + "," + needed.get(REGISTRATORS));
      }
      needed.forEach(conf::setIfMissing);
      if (conf.get("spark.master").startsWith("local")) {
        conf.setIfMissing("spark.driver.bindAddress", LOOPBACK)
            .setIfMissing("spark.driver.host", LOOPBACK)
            .setIfMissing("spark.ui.enabled", "false");
      }
      context = new JavaSparkContext(conf);
    }
    return context;
  }
}
