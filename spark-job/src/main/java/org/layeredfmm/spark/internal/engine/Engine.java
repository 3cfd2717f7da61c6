package org.layeredfmm.spark.internal.engine;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.generate.Rows;
import org.layeredfmm.spark.internal.generate.TargetGrid;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.scattering.Light;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/**
 * Where tables are held and work is done: this JVM, or Spark's executors.
 *
 * @param <T> the engine's form of a checked table
 */
public interface Engine<T> extends AutoCloseable {
  /** Returns the engine's name and size, for the report. */
  Map<String, Object> describe();

  /** Returns the settings of the file systems. */
  Configuration hadoop();

  /** Returns the threads that a function given to {@link #map} may use. */
  int threadsPerPiece();

  T read(String path, TableKind kind, Medium medium, Consumer<String> warn);

  T targets(TargetGrid grid);

  long count(T table);

  /** Applies a function to pieces that together are the table. None is empty. */
  <R> List<R> map(T table, PieceFunction<R> function);

  void write(Rows rows, TableSchema schema, Output output);

  /** Solves, adds a wave if there is one, and writes the fields, but does not publish them. */
  Statistics solve(
      Medium medium,
      T sources,
      @Nullable T targets,
      Settings settings,
      @Nullable IncidentWave wave,
      Output output);

  /** Solves for the particles' moments and writes them, but does not publish them. */
  ScatteringSummary scatter(
      Medium medium, T particles, Light<T> light, Settings settings, int iterations, Output output);

  /** Returns the sums of all the sources. */
  double[] farField(T sources, FarFieldSum sum);

  @Override
  void close();

  /** A function that can travel to an executor. */
  @FunctionalInterface
  interface PieceFunction<R> extends Serializable {
    R apply(RowBatch piece);
  }
}
