package org.layeredfmm.spark.internal.scattering;

import org.apache.spark.api.java.JavaRDD;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.internal.scatter.CoupledDipoles.Induced;
import org.layeredfmm.internal.scatter.Emitter;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Transport;

/** The moments that a scattering solve on Spark found, on the executors until this is closed. */
public final class SpreadMoments implements AutoCloseable {
  private final SpreadVectors vectors;
  private final Induced<JavaRDD<double[]>> induced;

  private SpreadMoments(SpreadVectors vectors, Induced<JavaRDD<double[]>> induced) {
    this.vectors = vectors;
    this.induced = induced;
  }

  /** Solves for the particles' moments. Their table is closed. */
  public static SpreadMoments solve(
      Medium medium,
      CheckedTable particles,
      Light<CheckedTable> light,
      Settings settings,
      int iterations,
      Progress progress) {
    SpreadVectors vectors;
    try (particles) {
      vectors = new SpreadVectors(medium, particles, settings);
    }
    try {
      CoupledDipoles<JavaRDD<double[]>> equations =
          new CoupledDipoles<>(vectors, settings.tolerance(), iterations, progress);
      Induced<JavaRDD<double[]>> induced =
          light.apply(
              wave -> equations.solve(new IncidentWave(medium, wave)),
              sources ->
                  sources.count() == 1
                      ? solve(equations, medium, Transport.collect(sources.batches()).get(0))
                      : equations.solve(tolerance -> vectors.fieldOf(sources, tolerance)));
      vectors.endProducts();
      return new SpreadMoments(vectors, induced);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      vectors.close();
      throw e;
    }
  }

  /** Returns the particles' positions and moments. */
  public JavaRDD<RowBatch> batches() {
    return vectors.withMoments(induced.moments());
  }

  /** Returns the powers, and how the iteration converged. */
  public ScatteringSummary summary() {
    return induced.summary();
  }

  @Override
  public void close() {
    vectors.release(induced.moments());
    vectors.close();
  }

  private static <V> Induced<V> solve(CoupledDipoles<V> equations, Medium medium, RowBatch source) {
    return equations.solve(
        new Emitter(medium, source.points(), source.moments()),
        (at, layer) -> new GreenFunction(medium).matrix(at, layer, at, layer, Part.REACTION));
  }
}
