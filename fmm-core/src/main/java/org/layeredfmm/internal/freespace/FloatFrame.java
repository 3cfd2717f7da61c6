package org.layeredfmm.internal.freespace;

import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.simd.ClosePairKernel;

/**
 * The origin and the units in which one box of targets and its sources fit single precision, and
 * the distance below which their pairs do not. Coordinates and moments are then at most 1.
 */
final class FloatFrame {
  /** A target has about this many sources within the close distance. */
  private static final double NEIGHBOURS = 7;

  /** With this least close distance, in the unit of length, nothing overflows. */
  private static final double LEAST_CLOSE = 0x1p-8;

  /** Smaller coefficients, and moments whose square is smaller than its square, count as zero. */
  private static final double NEGLIGIBLE = 0x1p-50;

  /** The term's series in these units, with a largest coefficient of about 1. */
  final float[] series = new float[2 * ClosePairKernel.TERMS];

  private final double[] middle = new double[3];
  private final double[] extents = new double[3];
  private double length;
  private double perLength;
  private double close;
  private double perMoment;
  private double fieldUnit;

  /** Sets the origin and the unit of length. */
  void place(Cloud targets, int start, int targetCount, Cloud sources, int[] members, int count) {
    double[][] to = {targets.x, targets.y, targets.z};
    double[][] from = {sources.x, sources.y, sources.z};
    double reach = 0;
    for (int axis = 0; axis < 3; axis++) {
      double least = to[axis][start];
      double most = least;
      for (int i = start; i < start + targetCount; i++) {
        least = to[axis][i] < least ? to[axis][i] : least;
        most = to[axis][i] > most ? to[axis][i] : most;
      }
      middle[axis] = (least + most) / 2;
      extents[axis] = most - least;
      reach = Math.max(reach, extents[axis] / 2);
      for (int j = 0; j < count; j++) {
        double offset = Math.abs(from[axis][members[j]] - middle[axis]);
        reach = offset > reach ? offset : reach;
      }
    }
    length = powerOfTwoAbove(reach);
    perLength = 1 / length;
    double a = extents[0] * perLength;
    double b = extents[1] * perLength;
    double c = extents[2] * perLength;
    double share = NEIGHBOURS / targetCount;
    double onLine = share * Math.max(a, Math.max(b, c)) / 2;
    double onSheet = Math.sqrt(share * Math.max(a * b, c * Math.max(a, b)) / Math.PI);
    double inVolume = StrictMath.cbrt(share * a * b * c * 0.75 / Math.PI);
    close = Math.max(Math.max(LEAST_CLOSE, Math.min(0.5, onLine)), Math.max(onSheet, inVolume));
  }

  /** Sets the units of a term's moments and fields, for its members and a range of points. */
  void scale(SingularTerm term, int[] members, int count, int start, int more) {
    double largest = 0;
    for (int j = 0; j < count + more; j++) {
      int at = 6 * (j < count ? members[j] : start + j - count);
      for (int part = 0; part < 6; part++) {
        double size = Math.abs(term.moments[at + part]);
        largest = size > largest ? size : largest;
      }
    }
    double moment = powerOfTwoAbove(largest);
    perMoment = 1 / moment;
    double[] scaled = SingularSeries.inUnit(term.series, term.wavenumber * length);
    double coefficient = 0;
    for (double each : scaled) {
      coefficient = Math.max(coefficient, Math.abs(each));
    }
    coefficient = powerOfTwoAbove(coefficient);
    for (int i = 0; i < series.length; i++) {
      double value = scaled[i] / coefficient;
      series[i] = Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
    }
    fieldUnit = moment * coefficient * perLength * perLength * (term.curl ? 1 : perLength);
  }

  private static double powerOfTwoAbove(double value) {
    return value < Double.MIN_NORMAL
        ? 1
        : Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, Math.getExponent(value) + 1));
  }

  float closeSquared() {
    return (float) (close * close);
  }

  /** The factor by which the closest pairs magnify the rounding of their positions. */
  double extentOverClose() {
    return Math.max(extents[0], Math.max(extents[1], extents[2])) * perLength / close;
  }

  void writePosition(Cloud cloud, int point, float[] out, int at, int step) {
    out[at] = (float) ((cloud.x[point] - middle[0]) * perLength);
    out[at + step] = (float) ((cloud.y[point] - middle[1]) * perLength);
    out[at + 2 * step] = (float) ((cloud.z[point] - middle[2]) * perLength);
  }

  void writeMoment(double[] moments, int point, float[] out, int at, int step) {
    double squares = 0;
    for (int part = 0; part < 6; part++) {
      double value = moments[6 * point + part] * perMoment;
      squares += value * value;
      out[at + part * step] = (float) value;
    }
    out[at + 6 * step] = (float) squares;
    // Subnormal numbers would take a hundred times as long.
    for (int entry = 0; squares < NEGLIGIBLE * NEGLIGIBLE && entry <= 6; entry++) {
      out[at + entry * step] = 0;
    }
  }

  /** Adds a kernel's seven sums to a target's field, and a share of the last to its error. */
  void addField(SingularTerm term, int target, double[] sums, double share) {
    double re = term.factor.re() * fieldUnit;
    double im = term.factor.im() * fieldUnit;
    for (int part = 0; part < 6; part += 2) {
      term.fields[6 * target + part] += re * sums[part] - im * sums[part + 1];
      term.fields[6 * target + part + 1] += re * sums[part + 1] + im * sums[part];
    }
    term.addError(target, share * fieldUnit * Math.sqrt(sums[6]));
  }
}
