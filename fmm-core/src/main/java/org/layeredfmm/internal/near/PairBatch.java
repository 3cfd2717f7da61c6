package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.CellKernel.COORDINATES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.List;
import java.util.function.Consumer;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.stack.Separation;

/** Evaluates the radial functions of the pairs that wait for one patch, and hands them on. */
final class PairBatch {
  private final NearTables tables;
  private final Chart chart;
  private final boolean reversed;
  private final PairEnd targets;
  private final PairEnd sources;
  private final Consumer<EvaluatedBatches> sink;
  private final List<FieldCoupling> couplings;

  /** Holds one batch. */
  private final EvaluatedBatches batch;

  private final SeriesBatch points = new SeriesBatch();

  /** The sink may read a batch until it returns. */
  PairBatch(
      NearTables tables,
      Chart chart,
      boolean reversed,
      PairEnd targets,
      PairEnd sources,
      Consumer<EvaluatedBatches> sink) {
    this.tables = tables;
    this.chart = chart;
    this.reversed = reversed;
    this.targets = targets;
    this.sources = sources;
    this.sink = sink;
    couplings = tables.functions().couplings();
    batch = new EvaluatedBatches(1, couplings.size(), false);
  }

  /** Sums so many of a queue's pairs from the series of its patch. */
  void interpolate(PairQueue queue, long[] pairs, int count) {
    load(queue, pairs, count);
    queue.series(tables, points).sum(points, Simd.padded(count), batch.values);
    handOn();
  }

  /** The same with a quadrature for each pair. */
  void integrate(PairQueue queue, long[] pairs, int count) {
    load(queue, pairs, count);
    integrate(queue.patch, batch.values);
    handOn();
  }

  private void handOn() {
    if (tables.roundsFunctions) {
      DyadKernel.round(batch.values);
    }
    sink.accept(batch);
  }

  /**
   * Writes the pairs' offsets, and their coordinates in the patch, from −1 to 1, as the rows T₁.
   * The last pair also fills the padding.
   */
  private void load(PairQueue queue, long[] pairs, int count) {
    batch.counts[0] = count;
    int padded = Simd.padded(count);
    Patch patch = queue.patch;
    double middleY = patch.middle(Y);
    double middleV = patch.middle(V);
    double scaleY = patch.scale(Y);
    double scaleV = patch.scale(V);
    double[] to = targets.coordinates;
    double[] from = sources.coordinates;
    double[] polynomials = points.polynomials;
    double[] rows = batch.values;
    int start = queue.start();
    for (int i = count; i < padded; i++) {
      pairs[start + i] = pairs[start + count - 1];
    }
    for (int i = 0; i < padded; i++) {
      batch.points[i] = PairQueues.target(pairs[start + i]);
      batch.points[BATCH + i] = PairQueues.source(pairs[start + i]);
      int target = COORDINATES * batch.points[i];
      int source = COORDINATES * batch.points[BATCH + i];
      double y = to[target + PairEnd.IN_Y] + from[source + PairEnd.IN_Y];
      double v = to[target + PairEnd.IN_V] + from[source + PairEnd.IN_V];
      double dx = to[target] - from[source];
      double dy = to[target + 1] - from[source + 1];
      rows[DyadKernel.X + i] = dx;
      rows[DyadKernel.Y + i] = dy;
      polynomials[row(Y, 1) + i] = (y - middleY) * scaleY;
      polynomials[row(V, 1) + i] = (v - middleV) * scaleV;
    }
    DyadKernel.normalise(rows, padded, patch.middle(RHO), patch.scale(RHO), polynomials);
  }

  private void integrate(Patch patch, double[] values) {
    // Over many wavelengths a rule for the whole patch costs more, and cancels more, than one for
    // each pair.
    Integrand shared =
        patch.isShort()
            ? new Integrand(chart.component(), tables.functions(), tables.rule(patch))
            : null;
    for (int i = 0; i < batch.counts[0]; i++) {
      double target = targets.heights[batch.points[i]];
      double source = sources.heights[batch.points[BATCH + i]];
      double rho = targets.inChart(batch.points[i], sources, batch.points[BATCH + i])[RHO];
      Separation pair = new Separation(rho, reversed ? source : target, reversed ? target : source);
      double[] sums =
          shared == null ? tables.integrate(chart.component(), pair) : shared.integrate(pair);
      for (int c = 0, from = 0; c < couplings.size(); c++) {
        for (int j = 0; j < 2 * couplings.get(c).functionCount(); j++) {
          values[DyadKernel.DIRECTIONS + DyadKernel.FUNCTIONS * c + j * BATCH + i] = sums[from++];
        }
      }
    }
  }
}
