package org.layeredfmm.spark.internal.config;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;

/**
 * Says the input back in other words. That shows what no check can refuse: a wavelength in
 * nanometres, a z axis that points down, a grid's step taken for its count.
 */
public final class Echo {
  private static final MathContext DIGITS = new MathContext(5);
  private static final List<String> PREFIXES =
      List.of("p", "n", "u", "m", "", "k", "M", "G", "T", "P");
  private static final int NO_PREFIX = PREFIXES.indexOf("");

  private Echo() {}

  /** Returns a line for the frequency, then one for each layer. */
  public static List<String> medium(Medium medium) {
    double frequency = medium.omega() / (2 * Math.PI);
    List<String> lines = new ArrayList<>();
    lines.add(
        "%s, wavelength %s in vacuum, time factor %s"
            .formatted(
                medium.units() == Units.SI
                    ? "Frequency " + prefixed(frequency, "Hz", "", "P")
                    : "Normalized units: omega " + number(medium.omega()),
                length(medium, wavelength(medium)),
                medium.convention() == Convention.PHYSICS ? "exp(-iwt)" : "exp(+jwt)"));
    for (int i = 0; i < medium.layerCount(); i++) {
      String name = medium.layer(i).name();
      lines.add(
          "Layer %s%s, %s: %s"
              .formatted(
                  i,
                  name.isEmpty() ? "" : " (" + name + ")",
                  heights(medium, i),
                  material(medium, i)));
    }
    return lines;
  }

  /**
   * Returns a line for the size of a scene.
   *
   * @param extent the widths along x, y and z of the box round all points
   */
  public static String scene(Medium medium, double[] extent) {
    double widest = Arrays.stream(extent).max().orElse(0);
    String line =
        "The points span %s: %s wavelengths in vacuum"
            .formatted(
                Arrays.stream(extent)
                    .mapToObj(width -> length(medium, width))
                    .collect(Collectors.joining(" x ")),
                rough(widest / wavelength(medium)));
    int densest = -1;
    double wavenumber = 1.001 * medium.omega() / medium.units().speedOfLight();
    for (int i = 0; i < medium.layerCount(); i++) {
      if (!medium.isPec(i) && medium.wavenumber(i).re() > wavenumber) {
        densest = i;
        wavenumber = medium.wavenumber(i).re();
      }
    }
    return densest < 0 || widest == 0
        ? line
        : line + ", %s in layer %s".formatted(rough(widest * wavenumber / (2 * Math.PI)), densest);
  }

  /** Returns a line for a grid, from the ends and the counts of its axes x, y and z. */
  public static String grid(Medium medium, double[] from, double[] to, int[] counts) {
    List<String> axes = new ArrayList<>();
    long points = 1;
    for (int axis = 0; axis < counts.length; axis++) {
      String start = length(medium, from[axis]);
      String values =
          counts[axis] == 1
              ? "= " + start
              : "from %s to %s in %s points, %s apart"
                  .formatted(
                      start,
                      length(medium, to[axis]),
                      counts[axis],
                      length(medium, Math.abs(to[axis] - from[axis]) / (counts[axis] - 1)));
      axes.add("xyz".charAt(axis) + " " + values);
      points *= counts[axis];
    }
    return String.format(
        Locale.ROOT,
        "Grid of %,d point%s: %s",
        points,
        points == 1 ? "" : "s",
        String.join("; ", axes));
  }

  static String complex(Complex value) {
    return value.im() == 0
        ? number(value.re())
        : number(value.re()) + (value.im() < 0 ? "-" : "+") + number(Math.abs(value.im())) + "i";
  }

  private static String heights(Medium medium, int layer) {
    int last = medium.layerCount() - 1;
    if (last == 0) {
      return "all space";
    }
    if (layer == 0) {
      return "z above " + length(medium, medium.interfaceZ(0));
    }
    String top = length(medium, medium.interfaceZ(layer - 1));
    return layer == last
        ? "z below " + top
        : "z from %s down to %s".formatted(top, length(medium, medium.interfaceZ(layer)));
  }

  private static String material(Medium medium, int index) {
    Layer layer = medium.layer(index);
    if (layer.isPec()) {
      return "perfect conductor";
    }
    List<String> parts = new ArrayList<>();
    if (layer.epsilon().minus(Complex.ONE).abs() != 0) {
      parts.add("epsilon " + complex(layer.epsilon()));
    }
    if (layer.mu().minus(Complex.ONE).abs() != 0) {
      parts.add("mu " + complex(layer.mu()));
    }
    if (layer.conductivity() != 0) {
      String unit = medium.units() == Units.SI ? " S/m" : "";
      parts.add("conductivity " + number(layer.conductivity()) + unit);
    }
    return parts.isEmpty() ? "vacuum" : String.join(", ", parts);
  }

  private static double wavelength(Medium medium) {
    return 2 * Math.PI * medium.units().speedOfLight() / medium.omega();
  }

  private static String length(Medium medium, double value) {
    return medium.units() == Units.SI && value != 0
        ? prefixed(value, "m", "p", "k")
        : number(value);
  }

  /** With the SI prefix that leaves one to three digits before the point, within a range. */
  private static String prefixed(double value, String unit, String lowest, String highest) {
    if (!Double.isFinite(value)) {
      return value + " " + unit;
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS);
    int fitting = NO_PREFIX + Math.floorDiv(exponent(rounded), 3);
    int prefix = Math.max(PREFIXES.indexOf(lowest), Math.min(PREFIXES.indexOf(highest), fitting));
    BigDecimal scaled = rounded.scaleByPowerOfTen(3 * (NO_PREFIX - prefix));
    return digits(scaled) + " " + PREFIXES.get(prefix) + unit;
  }

  private static String rough(double value) {
    return number(value, new MathContext(3));
  }

  private static String number(double value) {
    return number(value, DIGITS);
  }

  private static String number(double value, MathContext precision) {
    return Double.isFinite(value)
        ? digits(new BigDecimal(value, precision))
        : String.valueOf(value);
  }

  private static String digits(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    int exponent = exponent(shortest);
    return exponent >= -4 && exponent < 6
        ? shortest.toPlainString()
        : shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static int exponent(BigDecimal value) {
    return value.precision() - value.scale() - 1;
  }
}
