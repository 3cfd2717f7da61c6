package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.List;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.simd.DyadKernel;
import org.layeredfmm.internal.simd.Simd;

/** Applies evaluated batches to one or more sets of moments, and adds the fields to the targets. */
final class BatchFields {
  private final List<PairVectors> sets;
  private final boolean reversed;
  private final FieldCoupling[] couplings;

  /** By coupling: where the functions start that serve it. */
  private final int[] starts;

  private final double[] rows = new double[DyadKernel.LENGTH];

  /** If {@code reversed}, the batches hold the functions of the reversed component. */
  BatchFields(List<FieldCoupling> all, boolean reversed, List<PairVectors> sets) {
    this.sets = sets;
    this.reversed = reversed;
    couplings = all.toArray(FieldCoupling[]::new);
    starts =
        all.stream()
            .mapToInt(
                each -> DyadKernel.FUNCTIONS * all.indexOf(reversed ? each.reciprocal() : each))
            .toArray();
  }

  EvaluatedBatch newBatch() {
    return new EvaluatedBatch(couplings.length);
  }

  void add(EvaluatedBatch batch) {
    System.arraycopy(batch.directions, 0, rows, DyadKernel.X, batch.directions.length);
    for (PairVectors set : sets) {
      for (int c = 0; c < couplings.length; c++) {
        FieldCoupling coupling = couplings[c];
        if (c == 0 || coupling.magneticSource() != couplings[c - 1].magneticSource()) {
          gather(batch, coupling.magneticSource() ? set.m() : set.q());
        }
        DyadKernel.apply(
            rows,
            Simd.padded(batch.count),
            batch.functions,
            starts[c],
            coupling.isCrossed(),
            reversed);
        scatter(batch, coupling.magneticField() ? set.h() : set.e());
      }
    }
  }

  private void gather(EvaluatedBatch batch, double[] moments) {
    double[] to = rows;
    for (int i = 0, padded = Simd.padded(batch.count); i < padded; i++) {
      int from = 6 * batch.sources[i];
      to[DyadKernel.MOMENT + i] = moments[from];
      to[DyadKernel.MOMENT + BATCH + i] = moments[from + 1];
      to[DyadKernel.MOMENT + 2 * BATCH + i] = moments[from + 2];
      to[DyadKernel.MOMENT + 3 * BATCH + i] = moments[from + 3];
      to[DyadKernel.MOMENT + 4 * BATCH + i] = moments[from + 4];
      to[DyadKernel.MOMENT + 5 * BATCH + i] = moments[from + 5];
    }
  }

  private void scatter(EvaluatedBatch batch, double[] fields) {
    double[] from = rows;
    for (int i = 0; i < batch.count; i++) {
      int to = 6 * batch.targets[i];
      fields[to] += from[DyadKernel.FIELD + i];
      fields[to + 1] += from[DyadKernel.FIELD + BATCH + i];
      fields[to + 2] += from[DyadKernel.FIELD + 2 * BATCH + i];
      fields[to + 3] += from[DyadKernel.FIELD + 3 * BATCH + i];
      fields[to + 4] += from[DyadKernel.FIELD + 4 * BATCH + i];
      fields[to + 5] += from[DyadKernel.FIELD + 5 * BATCH + i];
    }
  }
}
