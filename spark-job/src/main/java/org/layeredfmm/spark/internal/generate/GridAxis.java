package org.layeredfmm.spark.internal.generate;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.layeredfmm.model.InvalidInputException;

/** Equally spaced values, both ends included. */
public record GridAxis(BigDecimal from, BigDecimal to, int count) implements Serializable {
  private static final String NUMBER =
      " *([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?) *";
  private static final Pattern AXIS =
      Pattern.compile(" *([a-zA-Z]++) *=" + NUMBER + "(?::" + NUMBER + ": *(\\d{1,9}) *)?");

  /**
   * Reads NAME=VALUE or NAME=FROM:TO:COUNT for each of the names, and returns them in that order.
   */
  public static List<GridAxis> parse(
      String text, List<String> names, Function<String, InvalidInputException> refusal) {
    Map<String, GridAxis> axes = new LinkedHashMap<>();
    for (String part : text.split(",", -1)) {
      Matcher match = AXIS.matcher(part);
      if (!match.matches() || !names.contains(match.group(1).toLowerCase(Locale.ROOT))) {
        throw refusal.apply("found '" + part + "'; expected AXIS=VALUE or AXIS=FROM:TO:COUNT");
      }
      if (axes.put(match.group(1).toLowerCase(Locale.ROOT), of(match, refusal)) != null) {
        throw refusal.apply("found " + match.group(1) + " twice; expected each axis once");
      }
    }
    if (axes.size() < names.size()) {
      int last = names.size() - 1;
      throw refusal.apply(
          "found only %s; expected %s and %s"
              .formatted(
                  String.join(" and ", axes.keySet()),
                  String.join(", ", names.subList(0, last)),
                  names.get(last)));
    }
    return names.stream().map(axes::get).toList();
  }

  /** Decimal arithmetic puts a value that should lie on an interface exactly there. */
  public double at(long index) {
    if (count == 1) {
      return from.doubleValue();
    }
    return from.multiply(BigDecimal.valueOf(count - 1 - index))
        .add(to.multiply(BigDecimal.valueOf(index)))
        .divide(BigDecimal.valueOf(count - 1), MathContext.DECIMAL128)
        .doubleValue();
  }

  /** Returns the values at the points of a grid in which this axis advances once a stride. */
  public double[] at(long[] ids, long stride) {
    Map<Long, Double> known = new HashMap<>();
    return Arrays.stream(ids)
        .mapToDouble(id -> known.computeIfAbsent(id / stride % count, this::at))
        .toArray();
  }

  private static GridAxis of(Matcher match, Function<String, InvalidInputException> refusal) {
    BigDecimal from = new BigDecimal(match.group(2));
    boolean range = match.group(3) != null;
    GridAxis axis =
        range
            ? new GridAxis(from, new BigDecimal(match.group(3)), Integer.parseInt(match.group(4)))
            : new GridAxis(from, from, 1);
    if (Double.isInfinite(from.doubleValue()) || Double.isInfinite(axis.to.doubleValue())) {
      throw refusal.apply("found '" + match.group() + "'; expected finite numbers");
    }
    if (axis.count < (from.compareTo(axis.to) == 0 ? 1 : 2)) {
      throw refusal.apply(
          "found '" + match.group() + "'; expected a count of 2 or more after the ends");
    }
    return axis;
  }
}
