package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.CellKernel.COORDINATES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.List;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.stack.Separation;

/** Evaluates the pairs that wait for one patch, and adds their fields to the targets. */
final class PairBatch {
  private final NearTables tables;
  private final Chart chart;
  private final boolean reversed;
  private final PairEnd targets;
  private final PairEnd sources;
  private final Tape tape;
  private final FieldCoupling[] couplings;

  /** By coupling: where the chart's functions start that serve it. */
  private final int[] starts;

  private final double[] rows = new double[DyadKernel.LENGTH];
  private final SeriesBatch points = new SeriesBatch();
  private final int[] targetNumbers = new int[BATCH];
  private final int[] sourceNumbers = new int[BATCH];
  private int count;
  private int padded;

  PairBatch(
      NearTables tables,
      Chart chart,
      boolean reversed,
      PairEnd targets,
      PairEnd sources,
      Tape tape) {
    this.tables = tables;
    this.chart = chart;
    this.reversed = reversed;
    this.targets = targets;
    this.sources = sources;
    this.tape = tape;
    List<FieldCoupling> all = tables.functions().couplings();
    couplings = all.toArray(FieldCoupling[]::new);
    starts =
        all.stream()
            .mapToInt(
                each -> DyadKernel.FUNCTIONS * all.indexOf(reversed ? each.reciprocal() : each))
            .toArray();
  }

  /** Sums so many of a queue's pairs from the series of its patch. */
  void interpolate(PairQueue queue, long[] pairs, int count) {
    load(queue, pairs, count);
    add(
        tape.next(
            DyadKernel.FUNCTIONS * couplings.length,
            values -> queue.series(tables).sum(points, padded, values)));
  }

  /** The same with a quadrature for each pair. */
  void integrate(PairQueue queue, long[] pairs, int count) {
    load(queue, pairs, count);
    add(
        tape.next(
            DyadKernel.FUNCTIONS * couplings.length, values -> integrate(queue.patch, values)));
  }

  private void add(double[] values) {
    double[] loaded = null;
    for (int c = 0; c < couplings.length; c++) {
      double[] moments = sources.vectors(couplings[c].magneticSource());
      if (moments != loaded) {
        gather(moments);
        loaded = moments;
      }
      DyadKernel.apply(rows, padded, values, starts[c], couplings[c].isCrossed(), reversed);
      scatter(targets.vectors(couplings[c].magneticField()));
    }
  }

  /**
   * Writes the pairs' offsets, and their coordinates in the patch, from −1 to 1, as the rows T₁.
   * The last pair also fills the padding.
   */
  private void load(PairQueue queue, long[] pairs, int count) {
    this.count = count;
    padded = Simd.padded(count);
    Patch patch = queue.patch;
    double middleY = patch.middle(Y);
    double middleV = patch.middle(V);
    double scaleY = patch.scale(Y);
    double scaleV = patch.scale(V);
    double[] to = targets.coordinates;
    double[] from = sources.coordinates;
    double[] polynomials = points.polynomials;
    int start = queue.start();
    for (int i = count; i < padded; i++) {
      pairs[start + i] = pairs[start + count - 1];
    }
    for (int i = 0; i < padded; i++) {
      targetNumbers[i] = PairQueues.target(pairs[start + i]);
      sourceNumbers[i] = PairQueues.source(pairs[start + i]);
      int target = COORDINATES * targetNumbers[i];
      int source = COORDINATES * sourceNumbers[i];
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
    // Over many wavelengths a rule for the whole patch costs more than one for each pair.
    Integrand shared =
        patch.overlongAxis() < 0
            ? new Integrand(chart.component(), tables.functions(), tables.rule(patch))
            : null;
    for (int i = 0; i < count; i++) {
      double target = targets.heights[targetNumbers[i]];
      double source = sources.heights[sourceNumbers[i]];
      double rho = targets.inChart(targetNumbers[i], sources, sourceNumbers[i])[RHO];
      Separation pair = new Separation(rho, reversed ? source : target, reversed ? target : source);
      double[] sums =
          shared == null ? tables.integrate(chart.component(), pair) : shared.integrate(pair);
      for (int c = 0, from = 0; c < couplings.length; c++) {
        for (int j = 0; j < 2 * couplings[c].functionCount(); j++) {
          values[DyadKernel.FUNCTIONS * c + j * BATCH + i] = sums[from++];
        }
      }
    }
  }

  private void gather(double[] moments) {
    double[] to = rows;
    for (int i = 0; i < padded; i++) {
      int from = 6 * sourceNumbers[i];
      to[DyadKernel.MOMENT + i] = moments[from];
      to[DyadKernel.MOMENT + BATCH + i] = moments[from + 1];
      to[DyadKernel.MOMENT + 2 * BATCH + i] = moments[from + 2];
      to[DyadKernel.MOMENT + 3 * BATCH + i] = moments[from + 3];
      to[DyadKernel.MOMENT + 4 * BATCH + i] = moments[from + 4];
      to[DyadKernel.MOMENT + 5 * BATCH + i] = moments[from + 5];
    }
  }

  private void scatter(double[] fields) {
    double[] from = rows;
    for (int i = 0; i < count; i++) {
      int to = 6 * targetNumbers[i];
      fields[to] += from[DyadKernel.FIELD + i];
      fields[to + 1] += from[DyadKernel.FIELD + BATCH + i];
      fields[to + 2] += from[DyadKernel.FIELD + 2 * BATCH + i];
      fields[to + 3] += from[DyadKernel.FIELD + 3 * BATCH + i];
      fields[to + 4] += from[DyadKernel.FIELD + 4 * BATCH + i];
      fields[to + 5] += from[DyadKernel.FIELD + 5 * BATCH + i];
    }
  }
}
