package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.List;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.FloatDyadKernel;
import org.layeredfmm.internal.simd.Simd;

/** Applies evaluated batches to one or more sets of moments, and adds the fields to the targets. */
final class BatchFields {
  private final List<PairVectors> sets;
  private final boolean reversed;
  private final boolean mutual;
  private final FieldCoupling[] couplings;

  /** By coupling: the first row of the functions that serve it. */
  private final int[] firstRows;

  private final double[] rows = new double[DyadKernel.LENGTH];

  /** If {@code reversed}, the batches hold the functions of the reversed component. */
  BatchFields(List<FieldCoupling> all, boolean reversed, boolean mutual, List<PairVectors> sets) {
    this.sets = sets;
    this.mutual = mutual;
    this.reversed = reversed;
    couplings = all.toArray(FieldCoupling[]::new);
    firstRows =
        all.stream()
            .mapToInt(
                each -> DyadKernel.FUNCTION_ROWS * all.indexOf(reversed ? each.reciprocal() : each))
            .toArray();
  }

  int couplingCount() {
    return couplings.length;
  }

  /** Applies one of some batches. */
  void add(EvaluatedBatches all, int batch) {
    add(all, batch, false);
    if (mutual) {
      // The functions depend on the sum of the heights, so only the direction changes.
      add(all, batch, true);
    }
  }

  private void add(EvaluatedBatches all, int batch, boolean back) {
    int count = all.counts[batch];
    int from = back ? EvaluatedBatches.targets(batch) : EvaluatedBatches.sources(batch);
    int to = back ? EvaluatedBatches.sources(batch) : EvaluatedBatches.targets(batch);
    for (PairVectors set : sets) {
      for (int c = 0; c < couplings.length; c++) {
        FieldCoupling coupling = couplings[c];
        if (c == 0 || coupling.magneticSource() != couplings[c - 1].magneticSource()) {
          gather(all.points, from, count, coupling.magneticSource() ? set.m() : set.q());
          if (back) {
            dropOwnMoments(all.points, to, from, count);
          }
        }
        writeFields(all, batch, c, back);
        scatter(all.points, to, count, coupling.magneticField() ? set.h() : set.e());
      }
    }
  }

  private void writeFields(EvaluatedBatches all, int batch, int coupling, boolean back) {
    int count = Simd.padded(all.counts[batch]);
    boolean crossed = couplings[coupling].isCrossed();
    if (all.floatRows > 0) {
      int row = all.floatRows * batch + firstRows[coupling];
      FloatDyadKernel.apply(
          rows,
          count,
          all.values,
          all.start(batch),
          all.floats,
          all.scales,
          row,
          crossed,
          reversed,
          back);
    } else {
      int offset = DyadKernel.DIRECTIONS + BATCH * firstRows[coupling];
      DyadKernel.apply(rows, count, all.values, all.start(batch), offset, crossed, reversed, back);
    }
  }

  /** A point acts on itself only once. */
  private void dropOwnMoments(int[] points, int targets, int sources, int count) {
    for (int i = 0; i < count; i++) {
      if (points[targets + i] == points[sources + i]) {
        for (int at = DyadKernel.MOMENT + i; at < DyadKernel.FIELD; at += BATCH) {
          rows[at] = 0;
        }
      }
    }
  }

  private void gather(int[] points, int first, int count, double[] moments) {
    double[] to = rows;
    for (int i = 0, padded = Simd.padded(count); i < padded; i++) {
      int from = 6 * points[first + i];
      to[DyadKernel.MOMENT + i] = moments[from];
      to[DyadKernel.MOMENT + BATCH + i] = moments[from + 1];
      to[DyadKernel.MOMENT + 2 * BATCH + i] = moments[from + 2];
      to[DyadKernel.MOMENT + 3 * BATCH + i] = moments[from + 3];
      to[DyadKernel.MOMENT + 4 * BATCH + i] = moments[from + 4];
      to[DyadKernel.MOMENT + 5 * BATCH + i] = moments[from + 5];
    }
  }

  private void scatter(int[] points, int first, int count, double[] fields) {
    double[] from = rows;
    for (int i = 0; i < count; i++) {
      int to = 6 * points[first + i];
      fields[to] += from[DyadKernel.FIELD + i];
      fields[to + 1] += from[DyadKernel.FIELD + BATCH + i];
      fields[to + 2] += from[DyadKernel.FIELD + 2 * BATCH + i];
      fields[to + 3] += from[DyadKernel.FIELD + 3 * BATCH + i];
      fields[to + 4] += from[DyadKernel.FIELD + 4 * BATCH + i];
      fields[to + 5] += from[DyadKernel.FIELD + 5 * BATCH + i];
    }
  }
}
