package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;

/**
 * A box in a chart's coordinates, trimmed to the heights that the two layers allow. Its frame is
 * the smallest dyadic part of its square that holds it. A patch is divided where its frame is, so
 * that the parts consist of whole {@link Cells}.
 */
final class Patch {
  /** A wave may turn or decay by this many radians or nepers along an edge. */
  private static final double WIDEST_PHASE = 3;

  /** Over so many radians of ρ, a patch's rule cancels about as much as one pair's. */
  private static final double QUIET_WIDTH = 48;

  /** Over so many of the vertical distance, the rounding of its pairs falls by a few times. */
  private static final double QUIET_HEIGHT = 4;

  private final Chart chart;
  private final double[] low;
  private final double[] high;
  private final double[] frameLow;
  private final double[] frameHigh;
  private final int depth;
  private final @Nullable Patch quadrant;
  private final int hash;

  /** The part of the box from {@code low} to {@code high} that lies in a frame. */
  private Patch(
      Chart chart,
      double[] low,
      double[] high,
      double[] frameLow,
      double[] frameHigh,
      int depth,
      @Nullable Patch quadrant) {
    this.quadrant = quadrant;
    this.chart = chart;
    this.low = low;
    this.high = high;
    this.frameLow = frameLow;
    this.frameHigh = frameHigh;
    for (int axis = 0; axis < AXES; axis++) {
      trim(axis, frameLow[axis], frameHigh[axis]);
    }
    this.depth = depth;
    double main = chart.thickness(true);
    double other = chart.sumsHeights() ? chart.thickness(false) : 0;
    trim(Y, 0, chart.dimensions() > 1 ? main + other : 0);
    trim(V, 0, chart.dimensions() > 2 ? Math.min(high[Y], other) : 0);
    trim(V, chart.dimensions() > 2 ? low[Y] - main : 0, high[V]);
    trim(Y, low[V], high[Y]);
    long bits = chart.component().hashCode();
    for (int axis = 0; axis < AXES; axis++) {
      bits = mix(mix(bits, low[axis]), high[axis]);
      shrinkFrame(axis);
    }
    hash = Long.hashCode(mix(bits, chart.floor()));
  }

  /** Dyadic bounds differ in their top bits only, which a plain sum would lose. */
  private static long mix(long bits, double value) {
    return (Long.rotateLeft(bits, 29) ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
  }

  /** Returns the square of this side at a column and row of ρ and the whole vertical distance. */
  static Patch square(Chart chart, double side, int column, int row) {
    Patch quadrant = square(chart, 2 * side, column / 2, row / 2, null);
    return square(chart, side, column, row, quadrant.isShort() ? quadrant : null);
  }

  private static Patch square(
      Chart chart, double side, int column, int row, @Nullable Patch quadrant) {
    double y = row * side - chart.floor();
    double[] low = {column * side, y, 0};
    double[] high = {(column + 1) * side, y + side, Cells.SQUARES * side};
    return new Patch(chart, low.clone(), high.clone(), low, high, 0, quadrant);
  }

  private void shrinkFrame(int axis) {
    while (width(axis) > 0) {
      double middle = (frameLow[axis] + frameHigh[axis]) / 2;
      if (high[axis] <= middle && middle < frameHigh[axis]) {
        frameHigh[axis] = middle;
      } else if (low[axis] >= middle && middle > frameLow[axis]) {
        frameLow[axis] = middle;
      } else {
        return;
      }
    }
  }

  private void trim(int axis, double least, double most) {
    high[axis] = Math.min(Math.max(high[axis], least), most);
    low[axis] = Math.min(Math.max(low[axis], least), high[axis]);
  }

  Chart chart() {
    return chart;
  }

  double low(int axis) {
    return low[axis];
  }

  double width(int axis) {
    return high[axis] - low[axis];
  }

  double middle(int axis) {
    return low[axis] + width(axis) / 2;
  }

  /** The factor that takes an offset from the middle to the range from −1 to 1. */
  double scale(int axis) {
    return width(axis) > 0 ? 2 / width(axis) : 0;
  }

  double frameLow(int axis) {
    return frameLow[axis];
  }

  double frameWidth(int axis) {
    return frameHigh[axis] - frameLow[axis];
  }

  /** Returns how many cuts lie between this patch and its square. */
  int depth() {
    return depth;
  }

  /** Returns what lies in one of so many equal parts of the frame along each axis. */
  Patch part(int[] counts, int[] places) {
    double[] newLow = new double[AXES];
    double[] newHigh = frameHigh.clone();
    for (int axis = 0; axis < AXES; axis++) {
      double step = frameWidth(axis) / counts[axis];
      newLow[axis] = frameLow[axis] + step * places[axis];
      if (places[axis] + 1 < counts[axis]) {
        newHigh[axis] = frameLow[axis] + step * (places[axis] + 1);
      }
    }
    return new Patch(chart, low.clone(), high.clone(), newLow, newHigh, depth + 1, quadrant);
  }

  /** Returns the patch whose quadrature rule serves this one: four squares, if they are short. */
  Patch ruled() {
    return quadrant == null ? this : quadrant;
  }

  /** Returns the corners where a rule is hardest put: nearest, flattest and furthest. */
  List<Separation> extremes() {
    List<Separation> corners = new ArrayList<>();
    corners.add(chart.separation(low[RHO], low[Y], low[V]));
    corners.add(chart.separation(high[RHO], low[Y], Math.min(high[V], low[Y])));
    if (width(Y) > 0) {
      corners.add(chart.separation(high[RHO], high[Y], high[V]));
    }
    if (width(V) > 0) {
      corners.add(chart.separation(high[RHO], high[Y], low[V]));
    }
    return corners;
  }

  /** Returns whether loss leaves nothing of any wave in this patch. */
  boolean isExtinct() {
    double nearest = low[V] + Math.max(0, low[Y] - high[V]);
    return chart.separation(0, nearest, low[V]).attenuation(chart.component()) > Sommerfeld.EXTINCT;
  }

  /**
   * Returns an axis along which the patch is surely too many wavelengths or skin depths long, or
   * −1. Sampling would find most such patches too, but could step right over a thin skin.
   */
  int overlongAxis() {
    double[] wavenumbers = {
      Math.min(lateral(true), lateral(false)),
      chart.wavenumber(true).abs(),
      chart.wavenumber(true).minus(chart.wavenumber(false)).abs()
    };
    int longest = -1;
    double phase = WIDEST_PHASE;
    for (int axis = 0; axis < AXES; axis++) {
      if (wavenumbers[axis] * width(axis) > phase) {
        phase = wavenumbers[axis] * width(axis);
        longest = axis;
      }
    }
    return longest;
  }

  /** Returns whether one rule serves all of this patch cheaply and without loss of digits. */
  boolean isShort() {
    return overlongAxis() < 0 && passedPhase(RHO) <= QUIET_WIDTH;
  }

  /** Returns an axis whose length may make its samples noisier than some of its pairs, or −1. */
  int noisyAxis() {
    double wide = passedPhase(RHO) / QUIET_WIDTH;
    double tall = passedPhase(Y) / QUIET_HEIGHT;
    if (Math.max(wide, tall) <= 1) {
      return -1;
    }
    return wide >= tall ? RHO : Y;
  }

  /** A rule must resolve every wave that its contour passes, even one that carries no field. */
  private double passedPhase(int axis) {
    double distance = high[RHO] + chart.floor() + high[Y];
    return Sommerfeld.passedWavenumber(chart.component(), distance) * width(axis);
  }

  /** Returns the radius of the Bernstein ellipse through the singularity ρ² + vertical² = 0. */
  double bernsteinRadius(int axis) {
    if (axis == V) {
      return Double.POSITIVE_INFINITY;
    }
    double vertical = chart.floor() + low[Y];
    double along = axis == RHO ? low[RHO] : vertical;
    double across = axis == RHO ? vertical : low[RHO];
    double halfAxis =
        (Math.hypot(along, across) + Math.hypot(along + width(axis), across)) / width(axis);
    return halfAxis + Math.sqrt(halfAxis * halfAxis - 1);
  }

  /** Returns the most that a plane wave of the two ends' layers turns along an edge. */
  double largestPhase(int axis) {
    Complex main = chart.wavenumber(true);
    Complex other = chart.wavenumber(false);
    // The two kz differ most where one of them vanishes.
    double wavenumber =
        axis == V
            ? Math.sqrt(main.minus(other).abs() * main.plus(other).abs())
            : Math.max(main.abs(), other.abs());
    return wavenumber * width(axis);
  }

  /** The wavenumber of an end's layer, if its wave can get as far sideways as this patch. */
  private double lateral(boolean main) {
    return chart.wavenumber(main).im() * high[RHO] < WIDEST_PHASE ? chart.wavenumber(main).re() : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Patch that
            && Arrays.equals(low, that.low)
            && Arrays.equals(high, that.high)
            && chart.equals(that.chart));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
