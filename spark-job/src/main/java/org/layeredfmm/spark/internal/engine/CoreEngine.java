package org.layeredfmm.spark.internal.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Scattering;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.scattering.Light;
import org.layeredfmm.spark.internal.scattering.ScatterRows;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** Holds whole tables in this JVM and starts no Spark. */
public final class CoreEngine implements Engine<RowBatch> {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** A generated row of sources, held twice while its chunks are joined, and room to write it. */
  private static final int BYTES_PER_ROW = 256;

  private final Console console;
  private final int threads;
  private final Configuration hadoop = hadoopWithoutSpark();

  public CoreEngine(Console console, int threads) {
    this.console = console;
    this.threads = threads;
  }

  /** Returns Hadoop's settings with those that spark-submit passes on as system properties. */
  public static Configuration hadoopWithoutSpark() {
    Configuration hadoop = new Configuration();
    for (String key : System.getProperties().stringPropertyNames()) {
      if (key.startsWith(HADOOP_PREFIX)) {
        hadoop.set(key.substring(HADOOP_PREFIX.length()), System.getProperty(key));
      }
    }
    return hadoop;
  }

  @Override
  public Map<String, Object> describe() {
    return Map.of("engine", "core", "threads", threads);
  }

  @Override
  public Configuration hadoop() {
    return hadoop;
  }

  @Override
  public int threadsPerPiece() {
    return threads;
  }

  @Override
  public RowBatch read(String path, TableKind kind, Medium medium, Consumer<String> warn) {
    return LocalTables.read(path, kind, medium, hadoop, warn);
  }

  @Override
  public RowBatch targets(TargetGrid grid) {
    return all(grid);
  }

  @Override
  public long count(RowBatch table) {
    return table.size();
  }

  @Override
  public <R> List<R> map(RowBatch table, PieceFunction<R> function) {
    return table.size() == 0 ? List.of() : List.of(function.apply(table));
  }

  @Override
  public void write(Rows rows, TableSchema schema, Output output) {
    output.write(schema, all(rows));
  }

  @Override
  public Statistics solve(
      Medium medium,
      RowBatch sources,
      @Nullable RowBatch targets,
      Settings settings,
      @Nullable IncidentWave wave,
      Output output) {
    Settings threaded = settings.withThreads(threads).withPlanMemory(0);
    Fields fields =
        (targets == null
                ? LayeredFmm.plan(medium, sources.points(), threaded)
                : LayeredFmm.plan(medium, sources.points(), targets.points(), threaded))
            .apply(sources.moments(), console);
    console.step("writing the fields");
    RowBatch rows = (targets == null ? sources : targets).withFields(fields);
    if (wave != null) {
      wave.addTo(rows.points(), rows.electric(), rows.magnetic());
    }
    output.write(TableSchema.fields(settings.fields()), rows);
    return fields.statistics();
  }

  @Override
  public ScatteringSummary scatter(
      Medium medium,
      RowBatch particles,
      Light<RowBatch> light,
      Settings settings,
      int iterations,
      Output output) {
    ScatterRows.block(medium, particles); // refuses by id, where the library would by row
    Scattering scattering =
        Scattering.of(medium, ScatterRows.particles(particles), settings.withThreads(threads))
            .withMaxIterations(iterations)
            .withProgress(console);
    InducedMoments induced =
        light.apply(
            scattering::solve, sources -> scattering.solve(sources.points(), sources.moments()));
    console.step("writing the moments");
    output.write(ScatterRows.MOMENTS, ScatterRows.withMoments(particles, induced.electric()));
    return induced.summary();
  }

  @Override
  public double[] farField(RowBatch sources, FarFieldSum sum) {
    return sum.of(sources.points(), sources.moments(), threads, console);
  }

  @Override
  public void close() {}

  private static RowBatch all(Rows rows) {
    long heap = Runtime.getRuntime().maxMemory();
    if (rows.count() > Math.min(heap / BYTES_PER_ROW, Integer.MAX_VALUE / 8)) {
      throw new InvalidInputException(
          "%s points are too many for a heap of %s MB; raise --driver-memory, or use --engine spark"
              .formatted(rows.count(), heap >> 20));
    }
    return RowBatch.concatenate(
        IntStream.range(0, rows.chunkCount()).mapToObj(rows::chunk).toList());
  }
}
