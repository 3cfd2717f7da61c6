package org.layeredfmm.spark.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** A range of values laid along an axis or a colour bar, with round numbers to mark on it. */
record PlotScale(double low, double high, Gradation spacing) {
  enum Gradation {
    LINEAR,
    LOGARITHMIC,
    DEGREES
  }

  /** A round number and its label. */
  record Tick(double value, String label) {}

  private static final int MOST_TICKS = 8;

  static PlotScale linear(double low, double high) {
    double margin = high > low ? 0 : low == 0 ? 1 : Math.abs(low) / 2;
    return new PlotScale(low - margin, high + margin, Gradation.LINEAR);
  }

  /** Returns a scale of angles, in degrees. */
  static PlotScale angles(double low, double high) {
    boolean usual = high - low >= 90 && high - low <= 720;
    return usual ? new PlotScale(low, high, Gradation.DEGREES) : linear(low, high);
  }

  /**
   * Returns the scale that suits the values; NaN marks a gap.
   *
   * @param clipped the share of values that may lie beyond the upper end. A field is singular at
   *     its sources, and a few values there would take up all colours.
   */
  static PlotScale covering(double[] values, Quantity quantity, double clipped) {
    if (quantity == Quantity.PHASE) {
      return new PlotScale(-180, 180, Gradation.DEGREES);
    }
    double[] sizes = Arrays.stream(values).map(Math::abs).filter(v -> v > 0).sorted().toArray();
    if (sizes.length == 0) {
      return linear(quantity == Quantity.MAGNITUDE ? 0 : -1, 1);
    }
    int beyond = (int) (clipped * sizes.length);
    double high = sizes[sizes.length - 1 - beyond];
    if (quantity != Quantity.MAGNITUDE) {
      return linear(-high, high);
    }
    double low = sizes[beyond];
    return high > 10 * low ? new PlotScale(low, high, Gradation.LOGARITHMIC) : linear(0, high);
  }

  /** Returns where a value lies: 0 at the low end, 1 at the high end. */
  double fraction(double value) {
    return spacing == Gradation.LOGARITHMIC
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  double clampedFraction(double value) {
    return Math.max(0, Math.min(1, fraction(value)));
  }

  boolean holds(double value) {
    return value >= low && value <= high;
  }

  List<Tick> ticks() {
    if (spacing == Gradation.LOGARITHMIC) {
      double first = Math.log10(low);
      double last = Math.log10(high);
      long step = (long) Math.ceil((last - first) / MOST_TICKS);
      List<Integer> mantissas = last - first < 2.5 ? List.of(1, 2, 5) : List.of(1);
      return LongStream.rangeClosed((long) Math.floor(first), (long) Math.floor(last))
          .filter(exponent -> exponent % step == 0)
          .boxed()
          .flatMap(e -> mantissas.stream().map(m -> BigDecimal.valueOf(m, -e.intValue())))
          .filter(value -> holds(value.doubleValue()))
          .map(value -> new Tick(value.doubleValue(), label(value, value.doubleValue())))
          .toList();
    }
    BigDecimal step =
        spacing == Gradation.DEGREES ? BigDecimal.valueOf(high - low > 270 ? 90 : 30) : roundStep();
    double largest = Math.max(Math.abs(low), Math.abs(high));
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step.doubleValue() - 1e-9),
            (long) Math.floor(high / step.doubleValue() + 1e-9))
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
        .map(value -> new Tick(value.doubleValue(), label(value, largest)))
        .toList();
  }

  /** Returns a number to four digits. */
  static String label(double value) {
    return label(new BigDecimal(value, new MathContext(4)), Math.abs(value));
  }

  /** Writes all labels of one axis alike: with an exponent if its largest number needs one. */
  private static String label(BigDecimal value, double largest) {
    BigDecimal digits = value.stripTrailingZeros();
    if (digits.signum() == 0 || (largest >= 1e-3 && largest < 1e6)) {
      return digits.toPlainString();
    }
    int exponent = digits.precision() - digits.scale() - 1;
    return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** The least of 1, 2 and 5 times a power of ten that gives no more than the most ticks. */
  private BigDecimal roundStep() {
    double least = (high - low) / MOST_TICKS;
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    return BigDecimal.valueOf(
        mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10, -exponent);
  }
}
