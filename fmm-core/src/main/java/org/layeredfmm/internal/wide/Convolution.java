package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;
import static org.layeredfmm.internal.simd.BundleKernel.VALUE;
import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.BundleKernel;

/**
 * Shifts of a bundle's expansions from one order to another. Whatever the {@link Summation}, an
 * expansion is {@link #load loaded}, shifted into a sum, and the sum {@link #unload unloaded}. One
 * instance serves one thread.
 */
final class Convolution {
  private static final BundleKernel KERNEL = BundleKernel.best();

  /** The doubles of the shifts, and of the cylinders, that are kept for moves that recur. */
  private static final int KEPT = 1 << 23;

  private final Bundle bundle;
  private final int inRows;
  private final int outRows;
  private final @Nullable Transform transform;

  /** By lane: the highest order of a shift. */
  private final int[] limits;

  /**
   * For each of the two tilted transforms, or for none: a factor for each entry of an expansion.
   */
  private final double[][] tilts;

  private final Map<Move, double[]> shifts = new HashMap<>();

  /** By distance: what moves in all directions share. */
  private final Map<Double, double[]> cylinders = new HashMap<>();

  private final Recycler arrays;

  private Convolution(
      Bundle bundle,
      int inOrder,
      int outOrder,
      boolean direct,
      int[] limits,
      double[][] tilts,
      Recycler arrays) {
    this.arrays = arrays;
    this.bundle = bundle;
    this.limits = limits;
    this.tilts = tilts;
    inRows = 2 * inOrder + 1;
    outRows = 2 * outOrder + 1;
    transform = direct ? null : new Transform(inOrder, outOrder);
  }

  /** For moves up or down the tree. */
  static Convolution along(
      Bundle bundle, int inOrder, int outOrder, boolean direct, Recycler arrays) {
    int[] limits = new int[WAVES];
    Arrays.fill(limits, inOrder + outOrder);
    return new Convolution(bundle, inOrder, outOrder, direct, limits, new double[0][], arrays);
  }

  /** For the translations of a level. Past a lane's own order its Hankel functions may be huge. */
  static Convolution across(Bundle bundle, int level, Recycler arrays) {
    List<WaveOrder> needs = bundle.needs(level);
    int order = bundle.order(level);
    Summation summation = bundle.summation(level);
    double[][] tilts = new double[summation == Summation.TILTED ? 2 : 0][bundle.length(level)];
    for (int half = 0; half < tilts.length; half++) {
      for (int lane = 0; lane < needs.size(); lane++) {
        WaveOrder own = needs.get(lane);
        for (int m = -own.order(); m <= own.order(); m++) {
          double factor = StrictMath.pow(own.tilt(), half == 0 ? m : -m);
          for (int part = 0; part < ROW; part += WAVES) {
            tilts[half][ROW * (order + m) + part + lane] = factor;
          }
        }
      }
    }
    int[] limits = needs.stream().mapToInt(each -> 2 * each.order()).toArray();
    return new Convolution(
        bundle, order, order, summation == Summation.DIRECT, limits, tilts, arrays);
  }

  /** Returns an array that the caller may give back. */
  double[] load(double[] expansion) {
    double[] rows =
        arrays.zeros(transform == null ? expansion.length : ROW * transformedRows(transform));
    System.arraycopy(expansion, 0, rows, 0, expansion.length);
    if (transform == null) {
      return rows;
    }
    for (int half = 0; half < tilts.length; half++) {
      double[] factors = tilts[half];
      for (int i = 0, at = half * ROW * transform.size; i < expansion.length; i++) {
        rows[at + i] = factors[i] * expansion[i];
      }
    }
    transform.forward(rows, ROW);
    return rows;
  }

  private int transformedRows(Transform by) {
    return by.size * Math.max(1, tilts.length);
  }

  double[] newSum() {
    return arrays.zeros(ROW * (transform == null ? outRows : transformedRows(transform)));
  }

  void add(Move move, double[] loaded, double[] sum) {
    if (transform == null) {
      add(move, loaded, 0, sum, 0);
    } else {
      KERNEL.multiplyAdd(shift(move), loaded, sum);
    }
  }

  /** Term by term, within larger arrays. */
  void add(Move move, double[] in, int inAt, double[] out, int outAt) {
    KERNEL.convolve(shift(move), in, inAt, inRows, out, outAt, outRows);
  }

  /** Gives back the shifts so far, whose moves will not recur. */
  void forget() {
    shifts.values().forEach(arrays::giveBack);
    shifts.clear();
    cylinders.values().forEach(arrays::giveBack);
    cylinders.clear();
  }

  /** Takes over a sum, and returns an array that the caller may give back. */
  double[] unload(double[] sum) {
    if (transform == null) {
      return sum;
    }
    transform.backward(sum);
    int first = ROW * (inRows - 1);
    double[] expansion = arrays.zeros(ROW * outRows);
    System.arraycopy(sum, first, expansion, 0, expansion.length);
    for (int i = 0; tilts.length > 0 && i < expansion.length; i++) {
      expansion[i] =
          tilts[1][i] * expansion[i] + tilts[0][i] * sum[first + ROW * transform.size + i];
    }
    arrays.giveBack(sum);
    return expansion;
  }

  private double[] shift(Move move) {
    double[] shift = shifts.get(move);
    if (shift == null) {
      shift = newShift(move);
      if ((long) shifts.size() * shift.length < KEPT) {
        shifts.put(move, shift);
      }
    }
    return shift;
  }

  private double[] newShift(Move move) {
    int order = (inRows + outRows) / 2 - 1;
    double[] shift =
        arrays.zeros(VALUE * (transform == null ? 2 * order + 1 : transformedRows(transform)));
    double[] radial = cylinders.remove(move.distance());
    if (radial == null) {
      radial = arrays.zeros(VALUE * (order + 1));
      bundle.cylinders(move, limits, radial);
    }
    bundle.shift(move, limits, radial, shift);
    if ((long) cylinders.size() * radial.length < KEPT) {
      cylinders.put(move.distance(), radial);
    } else {
      arrays.giveBack(radial);
    }
    if (transform != null) {
      if (tilts.length > 0) {
        tilt(shift, order, VALUE * transform.size);
      }
      transform.forward(shift, VALUE);
      double inverse = 1.0 / transform.size;
      for (int at = 0; at < shift.length; at++) {
        shift[at] *= inverse;
      }
    }
    return shift;
  }

  /** Multiplies the row n by τ^|n|, and moves those of negative n to the second half. */
  private void tilt(double[] shift, int order, int second) {
    for (int entry = 0; entry < VALUE; entry++) {
      // The factor of the expansion's row m = 1.
      double tilt = tilts[0][ROW * (order / 2 + 1) + entry];
      double power = tilt;
      for (int n = 1; n <= order; n++, power *= tilt) {
        int below = VALUE * (order - n) + entry;
        shift[VALUE * (order + n) + entry] *= power;
        shift[second + below] = power * shift[below];
        shift[below] = 0;
      }
    }
  }
}
