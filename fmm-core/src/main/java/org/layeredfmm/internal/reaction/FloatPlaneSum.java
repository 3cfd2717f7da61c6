package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.simd.FloatPlaneKernel.FIELD;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.LANES;
import static org.layeredfmm.internal.simd.FloatPlaneKernel.WIDTH;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.pass.TiledSum;
import org.layeredfmm.internal.simd.FloatPlaneKernel;

/**
 * A {@link PlaneSum} in single precision, with the estimate of its rounding. Among random dipoles a
 * target's few nearest neighbours give most of its field, so those pairs are handed on to double
 * precision.
 */
final class FloatPlaneSum extends TiledSum {
  /** Over the root of a box's points, this share of the reach holds about ten of them. */
  private static final double CLOSE = 0.5;

  /** The error of one pair's arithmetic and of its sum, relative to its field. */
  private static final double ARITHMETIC = 5e-7;

  /** Rounded positions add this, times the targets' extent over the pair's distance. */
  private static final double POSITIONS = 6e-8;

  /** A sum of n terms errs by about √n times this. */
  private static final double SUMMATION = 2.5e-8;

  /** Smaller moments count as zero, because subnormal products would be slow. */
  private static final double NEGLIGIBLE = 0x1p-50;

  private final PlaneSeries series;
  private final List<FloatPlaneKernel> kernels;
  private final TargetCloud targets;
  private final SourceCloud sources;
  private final boolean mutual;
  private final PlaneSum closest;
  private final double perLength;
  private final float[] tile = new float[FloatPlaneKernel.LENGTH];
  private final double[] sums = new double[7];

  // The frame of the tile in hand.
  private double middleX;
  private double middleY;
  private float close;
  private double share;

  FloatPlaneSum(
      PlaneSeries series,
      TargetCloud targets,
      SourceCloud sources,
      boolean mutual,
      PlaneSum closest) {
    super(WIDTH);
    this.series = series;
    this.targets = targets;
    this.sources = sources;
    this.mutual = mutual;
    this.closest = closest;
    kernels = series.kernels(FloatPlaneKernel::new);
    perLength = 1 / series.chart().farthest();
  }

  @Override
  public BitSet finish() {
    super.finish();
    return closest.finish();
  }

  @Override
  protected void sumTile(int count, int unusedPadding, int targetStart, int targetEnd) {
    int padded = (count + LANES - 1) & -LANES;
    place(targetStart, targetEnd);
    for (int j = 0; j < padded; j++) {
      int source = members[j < count ? j : 0];
      tile[FloatPlaneKernel.X + j] = (float) ((sources.x[source] - middleX) * perLength);
      tile[FloatPlaneKernel.Y + j] = (float) ((sources.y[source] - middleY) * perLength);
    }
    for (int c = 0; c < kernels.size(); c++) {
      sumCoupling(c, count, padded, targetStart, targetEnd);
    }
  }

  private void place(int start, int end) {
    double[] x = PlaneBlocks.range(targets.x, start, end);
    double[] y = PlaneBlocks.range(targets.y, start, end);
    middleX = (x[0] + x[1]) / 2;
    middleY = (y[0] + y[1]) / 2;
    double extent = Math.max(x[1] - x[0], y[1] - y[0]) * perLength;
    double least = series.chart().closest() * perLength;
    // Between two planes that are farther apart than that, no pair is close.
    double neighbours = CLOSE * series.chart().reach() * perLength / Math.sqrt(end - start);
    close = (float) Math.max(neighbours, series.chart().leavesOutClosest() ? least : 0);
    double positions = POSITIONS * extent / Math.max(close, least);
    share =
        Math.sqrt(
            ARITHMETIC * ARITHMETIC
                + positions * positions
                + SUMMATION * SUMMATION * (end - start));
  }

  private void sumCoupling(int c, int count, int padded, int targetStart, int targetEnd) {
    FieldCoupling coupling = series.couplings().get(c).coupling();
    FloatPlaneKernel kernel = kernels.get(c);
    double[] moments = coupling.magneticSource() ? sources.magnetic : sources.electric;
    double unit = largestMoment(moments, count, targetStart, mutual ? targetEnd : targetStart);
    for (int j = 0; j < padded; j++) {
      double weight = j < count ? 1 / unit : 0;
      loadMoment(
          coupling,
          moments,
          members[j < count ? j : 0],
          weight,
          weight,
          FloatPlaneKernel.MOMENT + j,
          WIDTH);
    }
    for (int i = targetStart; i < targetEnd; i++) {
      float x = (float) ((targets.x[i] - middleX) * perLength);
      float y = (float) ((targets.y[i] - middleY) * perLength);
      if (kernel.sum(tile, padded, x, y, close) && c == 0) {
        handOn(i, count);
      }
      sumLanes();
      addField(coupling, kernel, i, unit, 1);
      if (mutual) {
        loadMoment(coupling, moments, i, 1 / unit, -1 / unit, FloatPlaneKernel.OWN, LANES);
        for (int at = FloatPlaneKernel.OWN; at < FloatPlaneKernel.LENGTH; at += LANES) {
          Arrays.fill(tile, at, at + LANES, tile[at]);
        }
        kernel.addToSources(tile, padded);
      }
    }
    for (int j = 0; mutual && j < count; j++) {
      for (int row = 0; row < sums.length; row++) {
        sums[row] = tile[FIELD + row * WIDTH + j];
      }
      addField(coupling, kernel, members[j], unit, -1);
    }
    Arrays.fill(tile, FIELD, FIELD + sums.length * WIDTH, 0);
  }

  /** Among the members and a range of further points. */
  private double largestMoment(double[] moments, int count, int start, int end) {
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < count + end - start; j++) {
      int at = 6 * (j < count ? members[j] : start + j - count);
      for (int part = 0; part < 6; part++) {
        largest = Math.abs(moments[at + part]) > largest ? Math.abs(moments[at + part]) : largest;
      }
    }
    return largest;
  }

  /** The weights are for the horizontal part, which a crossed coupling turns by −90°, and for z. */
  private void loadMoment(
      FieldCoupling coupling,
      double[] moments,
      int point,
      double weight,
      double zWeight,
      int at,
      int step) {
    boolean crossed = coupling.isCrossed();
    double squares =
        put(moments, 6 * point + (crossed ? 2 : 0), weight, at, step)
            + put(
                moments,
                6 * point + (crossed ? 0 : 2),
                crossed ? -weight : weight,
                at + 3 * step,
                step)
            + put(moments, 6 * point + 4, zWeight, at + 6 * step, step);
    tile[at + 9 * step] = (float) squares;
  }

  private double put(double[] moments, int from, double weight, int at, int step) {
    double re = weight * moments[from];
    double im = weight * moments[from + 1];
    double square = re * re + im * im;
    boolean counts = square >= NEGLIGIBLE * NEGLIGIBLE;
    tile[at] = counts ? (float) re : 0;
    tile[at + step] = counts ? (float) im : 0;
    tile[at + 2 * step] = -tile[at + step];
    return counts ? square : 0;
  }

  private void handOn(int target, int count) {
    for (int j = 0; j < count; j++) {
      if (tile[FloatPlaneKernel.DISTANCE + j] < close) {
        closest.add(target, target + 1, members[j], members[j] + 1);
      }
    }
  }

  private void sumLanes() {
    for (int row = 0, at = FloatPlaneKernel.PARTIAL_SUMS; row < sums.length; row++, at += LANES) {
      double sum = 0;
      for (int lane = at; lane < at + LANES; lane += 4) {
        sum += (tile[lane] + tile[lane + 1]) + (tile[lane + 2] + tile[lane + 3]);
      }
      sums[row] = sum;
    }
  }

  /** Adds the sums to a target's field, and a share of the last to its error. */
  private void addField(
      FieldCoupling coupling,
      FloatPlaneKernel kernel,
      int target,
      double momentUnit,
      double zSign) {
    double[] field = coupling.magneticField() ? targets.magnetic : targets.electric;
    double unit = momentUnit * kernel.unit;
    for (int part = 0; part < 6; part++) {
      field[6 * target + part] += (part < 4 ? unit : zSign * unit) * sums[part];
    }
    targets.addError(
        target, coupling.magneticField() ? 1 : 0, share * kernel.size * unit * Math.sqrt(sums[6]));
  }
}
