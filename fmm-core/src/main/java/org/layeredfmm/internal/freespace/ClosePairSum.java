package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.ClosePairKernel.FIELD;
import static org.layeredfmm.internal.simd.ClosePairKernel.MOMENT;
import static org.layeredfmm.internal.simd.ClosePairKernel.PARTIAL_SUMS;
import static org.layeredfmm.internal.simd.ClosePairKernel.WIDTH;

import java.util.Arrays;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.ClosePairKernel;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.model.Complex;

/** A singular dyad, pair by pair and in double precision; see {@link StandingWaveSplit}. */
final class ClosePairSum extends TiledSum {
  private static final ClosePairKernel KERNEL = ClosePairKernel.best();

  private final double[] series;
  private final Complex factor;
  private final SourceCloud sources;
  private final TargetCloud targets;
  private final double[] moments;
  private final double[] fields;
  private final boolean mutual;
  private final double[] tile = new double[ClosePairKernel.ROWS * WIDTH];
  private final double[] field = new double[6];

  ClosePairSum(SingularTerm term, boolean mutual) {
    super(WIDTH);
    series = SingularSeries.inUnit(term.series, term.wavenumber);
    factor = term.factor;
    sources = term.sources;
    targets = term.targets;
    moments = term.moments;
    fields = term.fields;
    this.mutual = mutual;
  }

  @Override
  protected void sumTile(int count, int padded, int targetStart, int targetEnd) {
    load(count, padded);
    for (int i = targetStart; i < targetEnd; i++) {
      double x = targets.x[i];
      double y = targets.y[i];
      double z = targets.z[i];
      KERNEL.prepare(tile, padded, x, y, z, series);
      if (mutual) {
        KERNEL.bothWays(tile, padded, x, y, z, moments, 6 * i);
      } else {
        KERNEL.oneWay(tile, padded, x, y, z);
      }
      for (int part = 0; part < 6; part++) {
        field[part] = Simd.sumLanes(tile, PARTIAL_SUMS + part * Simd.LANES);
      }
      addProduct(factor, field, 0, 1, fields, 6 * i, 1);
    }
    if (mutual) {
      for (int j = 0; j < count; j++) {
        addProduct(factor, tile, FIELD + j, WIDTH, fields, 6 * members[j], 1);
      }
      Arrays.fill(tile, FIELD, FIELD + 5 * WIDTH + padded, 0);
    }
  }

  private void load(int count, int padded) {
    for (int j = 0; j < padded; j++) {
      int source = members[j];
      tile[ClosePairKernel.X + j] = sources.x[source];
      tile[ClosePairKernel.Y + j] = sources.y[source];
      tile[ClosePairKernel.Z + j] = sources.z[source];
      for (int part = 0; part < 6; part++) {
        tile[MOMENT + part * WIDTH + j] = j < count ? moments[6 * source + part] : 0;
      }
    }
  }
}
