package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.simd.PlaneKernel.FIELD;
import static org.layeredfmm.internal.simd.PlaneKernel.WIDTH;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.near.PairSink;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.PlaneKernel;
import org.layeredfmm.internal.simd.Simd;

/** Near reaction pairs within the reach of one plane series. The very closest are handed on. */
final class PlaneSum extends TiledSum {
  private final PlaneSeries series;
  private final List<PlaneKernel> kernels;
  private final TargetCloud targets;
  private final SourceCloud sources;
  private final boolean mutual;
  private final PairSink closest;
  private final double[] tile = new double[PlaneKernel.LENGTH];

  /** With {@code mutual}, the clouds are the same points and each pair acts both ways. */
  PlaneSum(
      PlaneSeries series,
      TargetCloud targets,
      SourceCloud sources,
      boolean mutual,
      PairSink closest) {
    super(WIDTH);
    this.series = series;
    kernels = series.kernels(PlaneKernel::new);
    this.targets = targets;
    this.sources = sources;
    this.mutual = mutual;
    this.closest = closest;
  }

  @Override
  protected void sumTile(int count, int padded, int targetStart, int targetEnd) {
    for (int j = 0; j < padded; j++) {
      tile[PlaneKernel.X + j] = sources.x[members[j]];
      tile[PlaneKernel.Y + j] = sources.y[members[j]];
    }
    for (int c = 0; c < series.couplings().size(); c++) {
      FieldCoupling coupling = series.couplings().get(c).coupling();
      PlaneKernel kernel = kernels.get(c);
      double[] field = coupling.magneticField() ? targets.magnetic : targets.electric;
      for (int j = 0; j < padded; j++) {
        loadMoment(coupling, members[j], j < count ? 1 : 0, PlaneKernel.MOMENT + j, WIDTH);
      }
      for (int i = targetStart; i < targetEnd; i++) {
        if (kernel.sum(tile, padded, targets.x[i], targets.y[i]) && c == 0) {
          handOn(kernel, i, count);
        }
        for (int part = 0; part < 6; part++) {
          field[6 * i + part] += Simd.sumLanes(tile, PlaneKernel.PARTIAL_SUMS + part * Simd.LANES);
        }
        if (mutual) {
          loadOwnMoment(coupling, i);
          kernel.addToSources(tile, padded);
        }
      }
      if (mutual) {
        storeFields(field, count);
      }
    }
  }

  private void handOn(PlaneKernel kernel, int target, int count) {
    for (int j = 0; j < count; j++) {
      if (kernel.isTooClose(tile[PlaneKernel.DISTANCE + j])) {
        closest.addPair(target, members[j]);
        if (mutual) {
          closest.addPair(members[j], target);
        }
      }
    }
  }

  /** A crossed coupling acts on the horizontal moment turned by −90°. */
  private void loadMoment(FieldCoupling coupling, int source, double weight, int at, int step) {
    double[] moments = coupling.magneticSource() ? sources.magnetic : sources.electric;
    boolean crossed = coupling.isCrossed();
    put(moments, 6 * source + (crossed ? 2 : 0), weight, at, step);
    put(moments, 6 * source + (crossed ? 0 : 2), crossed ? -weight : weight, at + 3 * step, step);
    put(moments, 6 * source + 4, weight, at + 6 * step, step);
  }

  private void put(double[] moments, int from, double weight, int at, int step) {
    tile[at] = weight * moments[from];
    tile[at + step] = weight * moments[from + 1];
    tile[at + 2 * step] = -weight * moments[from + 1];
  }

  private void loadOwnMoment(FieldCoupling coupling, int point) {
    loadMoment(coupling, point, 1, PlaneKernel.OWN, Simd.LANES);
    for (int row = 0, at = PlaneKernel.OWN; row < 9; row++, at += Simd.LANES) {
      double value = row < 6 ? tile[at] : -tile[at];
      for (int lane = 0; lane < Simd.LANES; lane++) {
        tile[at + lane] = value;
      }
    }
  }

  private void storeFields(double[] field, int count) {
    for (int part = 0; part < 6; part++) {
      double sign = part < 4 ? 1 : -1;
      for (int j = 0; j < count; j++) {
        field[6 * members[j] + part] += sign * tile[FIELD + part * WIDTH + j];
      }
      Arrays.fill(tile, FIELD + part * WIDTH, FIELD + part * WIDTH + Simd.padded(count), 0);
    }
  }
}
