package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.List;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.near.PatchSum;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.near.SeriesBatch;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.ChebyshevKernel;
import org.layeredfmm.internal.simd.PlaneKernel;
import org.layeredfmm.internal.simd.Simd;

/** Near reaction pairs within the reach of one plane series. The very closest are handed on. */
final class PlaneSum extends TiledSum {
  private static final PlaneKernel KERNEL = PlaneKernel.best();

  private final PlaneSeries series;
  private final List<FieldCoupling> couplings;
  private final TargetCloud targets;
  private final SourceCloud sources;
  private final PatchSum closest;
  private final double[] tile = new double[PlaneKernel.ROWS * BATCH];
  private final SeriesBatch batch = new SeriesBatch();
  private final double[] functions = new double[ChebyshevKernel.FUNCTIONS * BATCH];

  /** By coupling. A crossed one acts on the horizontal moment turned by −90°. */
  private final double[][] moments;

  PlaneSum(PlaneSeries series, TargetCloud targets, SourceCloud sources, PatchSum closest) {
    super(BATCH);
    this.series = series;
    this.targets = targets;
    this.sources = sources;
    this.closest = closest;
    couplings = series.couplings();
    moments = new double[couplings.size()][6 * BATCH];
  }

  @Override
  protected void sumTile(int count, int padded, int targetStart, int targetEnd) {
    load(count, padded);
    double least = series.chart().closest();
    double reach = series.chart().reach();
    for (int i = targetStart; i < targetEnd; i++) {
      if (KERNEL.locate(
          tile, padded, targets.x[i], targets.y[i], least, reach, batch.polynomials)) {
        handOn(i, count);
      }
      for (int c = 0; c < moments.length; c++) {
        FieldCoupling coupling = couplings.get(c);
        series.evaluate(c, batch, padded, functions);
        KERNEL.apply(
            tile,
            padded,
            functions,
            moments[c],
            coupling.isCrossed(),
            series.power(c, 0),
            series.power(c, 1));
        double[] field = coupling.magneticField() ? targets.magnetic : targets.electric;
        for (int part = 0; part < 6; part++) {
          field[6 * i + part] += Simd.sumLanes(tile, PlaneKernel.PARTIAL_SUMS + part * Simd.LANES);
        }
      }
    }
  }

  private void handOn(int target, int count) {
    for (int j = 0; j < count; j++) {
      if (tile[PlaneKernel.POWERS + j] == 0) {
        closest.add(target, target + 1, members[j], members[j] + 1);
      }
    }
  }

  private void load(int count, int padded) {
    for (int j = 0; j < padded; j++) {
      tile[PlaneKernel.X + j] = sources.x[members[j]];
      tile[PlaneKernel.Y + j] = sources.y[members[j]];
    }
    for (int c = 0; c < moments.length; c++) {
      double[] from = couplings.get(c).magneticSource() ? sources.magnetic : sources.electric;
      boolean crossed = couplings.get(c).isCrossed();
      for (int part = 0; part < 6; part++) {
        int entry = crossed && part < 4 ? part ^ 2 : part;
        double sign = crossed && part / 2 == 1 ? -1 : 1;
        for (int j = 0; j < padded; j++) {
          moments[c][part * BATCH + j] = j < count ? sign * from[6 * members[j] + entry] : 0;
        }
      }
    }
  }
}
