package org.layeredfmm.spark.internal.cli;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Targets on a line, a plane or a box along the axes. Ids count with x fastest, then y, then z. */
record TargetGrid(Axis x, Axis y, Axis z, Medium medium) implements Rows {
  static final String EXAMPLE = "x=-1:2:300,y=0.5,z=-3:1:400";

  private static final String NUMBER =
      " *([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?) *";
  private static final Pattern AXIS =
      Pattern.compile(" *([xyzXYZ]) *=" + NUMBER + "(?::" + NUMBER + ": *(\\d{1,9}) *)?");

  /** Equally spaced values, both ends included. */
  record Axis(BigDecimal from, BigDecimal to, int count) implements Serializable {
    /** Decimal arithmetic puts a value that should lie on an interface exactly there. */
    double at(long index) {
      if (count == 1) {
        return from.doubleValue();
      }
      return from.multiply(BigDecimal.valueOf(count - 1 - index))
          .add(to.multiply(BigDecimal.valueOf(index)))
          .divide(BigDecimal.valueOf(count - 1), MathContext.DECIMAL128)
          .doubleValue();
    }
  }

  static TargetGrid parse(String text, Medium medium) {
    Map<String, Axis> axes = new HashMap<>();
    for (String part : text.split(",", -1)) {
      Matcher match = AXIS.matcher(part);
      if (!match.matches()) {
        throw refusal("found '" + part + "'; expected AXIS=VALUE or AXIS=FROM:TO:COUNT");
      }
      if (axes.put(match.group(1).toLowerCase(Locale.ROOT), axis(match)) != null) {
        throw refusal("found " + match.group(1) + " twice; expected each axis once");
      }
    }
    Axis x = axes.get("x");
    Axis y = axes.get("y");
    Axis z = axes.get("z");
    if (x == null || y == null || z == null) {
      throw refusal("found only " + String.join(" and ", axes.keySet()) + "; expected x, y and z");
    }
    if ((double) x.count() * y.count() * z.count() > MOST) {
      throw refusal("found more points than the limit of " + MOST + "; expected smaller counts");
    }
    try {
      // Conductors are half-spaces, so a grid that enters one has an end in it.
      medium.layerOf(z.at(0));
      medium.layerOf(z.at(z.count() - 1));
    } catch (InvalidInputException e) {
      throw new InvalidInputException("--grid: " + e.getMessage(), e);
    }
    return new TargetGrid(x, y, z, medium);
  }

  @Override
  public long count() {
    return (long) x.count() * y.count() * z.count();
  }

  @Override
  public RowBatch rows(long first, int size) {
    long[] ids = LongStream.range(first, first + size).toArray();
    double[] heights = coordinates(ids, z, (long) x.count() * y.count());
    return new RowBatch(
        ids,
        coordinates(ids, x, 1),
        coordinates(ids, y, x.count()),
        heights,
        Arrays.stream(heights).mapToInt(medium::layerOf).toArray(),
        new double[0],
        new double[0]);
  }

  private static double[] coordinates(long[] ids, Axis axis, long stride) {
    Map<Long, Double> known = new HashMap<>();
    return Arrays.stream(ids)
        .mapToDouble(id -> known.computeIfAbsent(id / stride % axis.count(), axis::at))
        .toArray();
  }

  private static Axis axis(Matcher match) {
    BigDecimal from = new BigDecimal(match.group(2));
    boolean range = match.group(3) != null;
    Axis axis =
        range
            ? new Axis(from, new BigDecimal(match.group(3)), Integer.parseInt(match.group(4)))
            : new Axis(from, from, 1);
    if (Double.isInfinite(from.doubleValue()) || Double.isInfinite(axis.to().doubleValue())) {
      throw refusal("found '" + match.group() + "'; expected finite numbers");
    }
    if (axis.count() < (from.compareTo(axis.to()) == 0 ? 1 : 2)) {
      throw refusal("found '" + match.group() + "'; expected a count of 2 or more after the ends");
    }
    return axis;
  }

  private static InvalidInputException refusal(String problem) {
    return new InvalidInputException("--grid: " + problem + ", as in " + EXAMPLE);
  }
}
