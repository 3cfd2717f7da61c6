package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.Arrays;
import java.util.function.Consumer;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.near.PatchSum.End;
import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.stack.Separation;

/** Evaluates the pairs that wait for one patch, and adds their fields to the targets. */
final class PairBatch {
  private final NearTables tables;
  private final Chart chart;
  private final boolean reversed;
  private final End targets;
  private final End sources;
  private final Tape tape;
  private final FieldCoupling[] couplings;
  private final double[] rows = new double[DyadKernel.LENGTH];
  private final SeriesBatch points = new SeriesBatch();

  /** The functions of the chart's component, where that is the reverse of ours. */
  private final double[] reversedValues;

  private final int[] targetNumbers = new int[BATCH];
  private final int[] sourceNumbers = new int[BATCH];
  private int count;
  private int padded;

  PairBatch(NearTables tables, Chart chart, boolean reversed, End targets, End sources, Tape tape) {
    this.tables = tables;
    this.chart = chart;
    this.reversed = reversed;
    this.targets = targets;
    this.sources = sources;
    this.tape = tape;
    couplings = tables.functions().couplings().toArray(FieldCoupling[]::new);
    reversedValues = new double[Series.blocks(2 * tables.functions().count()) * FUNCTIONS * BATCH];
  }

  /** Sums a queue's pairs from the series of its patch, and empties it. */
  void interpolate(PairQueue queue) {
    sum(
        queue,
        values -> {
          Series series = queue.series();
          locate(queue.patch);
          series.sum(points, padded, values);
        });
  }

  /** The same with a quadrature for each pair. */
  void integrate(PairQueue queue) {
    sum(queue, values -> integrate(queue.patch, values));
  }

  private void sum(PairQueue queue, Consumer<double[]> evaluation) {
    load(queue);
    double[] values =
        tape.next(
            reversedValues.length,
            block -> {
              evaluation.accept(reversed ? reversedValues : block);
              if (reversed) {
                tables.functions().reverse(reversedValues, BATCH, block);
              }
            });
    double[] loaded = null;
    for (int c = 0, row = 0; c < couplings.length; row += 2 * couplings[c++].functionCount()) {
      double[] moments = sources.vectors(couplings[c].magneticSource());
      if (moments != loaded) {
        gather(moments);
        loaded = moments;
      }
      DyadKernel.apply(rows, padded, values, row * BATCH, couplings[c].isCrossed());
      scatter(targets.vectors(couplings[c].magneticField()));
    }
  }

  /** The first pair also fills the padding. */
  private void load(PairQueue queue) {
    count = queue.count;
    queue.count = 0;
    padded = (count + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
    long[] pairs = queue.pairs;
    Arrays.fill(pairs, count, padded, pairs[0]);
    for (int i = 0; i < padded; i++) {
      int target = PairQueue.target(pairs[i]);
      int source = PairQueue.source(pairs[i]);
      targetNumbers[i] = target;
      sourceNumbers[i] = source;
      rows[DyadKernel.X + i] = targets.x[target] - sources.x[source];
      rows[DyadKernel.Y + i] = targets.y[target] - sources.y[source];
    }
    DyadKernel.normalise(rows, padded);
  }

  /** Writes the pairs' coordinates in a patch, from −1 to 1, as the rows T₁. */
  private void locate(Patch patch) {
    double[] middles = new double[AXES];
    double[] scales = new double[AXES];
    for (int axis = 0; axis < AXES; axis++) {
      middles[axis] = patch.middle(axis);
      scales[axis] = patch.width(axis) > 0 ? 2 / patch.width(axis) : 0;
    }
    double[] polynomials = points.polynomials;
    double targetShare = chart.shareInY(!reversed);
    double sourceShare = chart.shareInY(reversed);
    double targetInV = chart.shareInV(!reversed);
    double sourceInV = chart.shareInV(reversed);
    for (int i = 0; i < padded; i++) {
      double target = targets.heights[targetNumbers[i]];
      double source = sources.heights[sourceNumbers[i]];
      double y = targetShare * target + sourceShare * source;
      double v = targetInV * target + sourceInV * source;
      polynomials[ChebyshevKernel.row(0, 1) + i] =
          (rows[DyadKernel.RHO + i] - middles[0]) * scales[0];
      polynomials[ChebyshevKernel.row(1, 1) + i] = (y - middles[1]) * scales[1];
      polynomials[ChebyshevKernel.row(2, 1) + i] = (v - middles[2]) * scales[2];
    }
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
      Separation pair =
          new Separation(
              rows[DyadKernel.RHO + i], reversed ? source : target, reversed ? target : source);
      double[] sums =
          shared == null ? tables.integrate(chart.component(), pair) : shared.integrate(pair);
      for (int j = 0; j < sums.length; j++) {
        values[j * BATCH + i] = sums[j];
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
