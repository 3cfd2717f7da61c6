package org.layeredfmm.spark.internal.work;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;
import org.layeredfmm.spark.internal.config.Numerals;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.plot.PatternPlot;
import org.layeredfmm.spark.internal.plot.PlotSamples;
import org.layeredfmm.spark.internal.plot.Quantity;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * A picture of a far field, which is streamed through this JVM.
 *
 * @param component F, Ftheta or Fphi; by default F
 * @param slice phi=ANGLE, theta=ANGLE, upper or lower
 * @param medium gives the units, if it is known
 */
public record PatternPicture(
    String result,
    @Nullable String component,
    Quantity quantity,
    @Nullable String slice,
    @Nullable Medium medium) {
  private static final List<String> COMPONENTS = List.of("f", "ftheta", "fphi");

  public byte[] png(Configuration hadoop) {
    String name = component == null ? "f" : component.toLowerCase(Locale.ROOT);
    if (!COMPONENTS.contains(name)) {
      throw new InvalidInputException(
          "--component is '" + component + "'; expected F, Ftheta or Fphi for a far field");
    }
    if (name.equals("f") && quantity != Quantity.MAGNITUDE) {
      throw new InvalidInputException(
          "a whole vector has only a magnitude; expected a --component such as Ftheta");
    }
    boolean si = medium != null && medium.units() == Units.SI;
    PlotSamples samples =
        visitor ->
            LocalTables.scan(
                result,
                TableKind.FAR_FIELDS,
                null,
                hadoop,
                warning -> {},
                rows -> visit(rows, name, visitor));
    String unit = quantity == Quantity.PHASE ? "degrees" : si ? "V" : "";
    return new PatternPlot(samples, quantity, quantity.label("F" + name.substring(1)), unit)
        .png(view());
  }

  private void visit(RowBatch rows, String name, PlotSamples.SampleVisitor visitor) {
    int width = TableKind.FAR_FIELDS.valueColumns().size();
    int column = TableKind.FAR_FIELDS.valueIndex(name.equals("f") ? "ftheta_re" : name + "_re");
    double[] values = rows.values();
    for (int at = 0; at < values.length; at += width) {
      visitor.visit(
          Arrays.copyOfRange(values, at, at + 2),
          name.equals("f")
              ? Arrays.stream(values, at + column, at + width).reduce(0, Math::hypot)
              : quantity.of(values[at + column], values[at + column + 1]));
    }
  }

  private PatternPlot.@Nullable View view() {
    if (slice == null) {
      return null;
    }
    String text = slice.toLowerCase(Locale.ROOT).replace(" ", "");
    if (text.equals("upper") || text.equals("lower")) {
      return PatternPlot.Half.valueOf(text.toUpperCase(Locale.ROOT));
    }
    double angle = Numerals.real(text.substring(text.indexOf('=') + 1)).orElse(Double.NaN);
    if (!text.matches("(phi|theta)=.*") || !Double.isFinite(angle)) {
      throw new InvalidInputException(
          "--slice is '%s'; expected phi=ANGLE, theta=ANGLE, upper or lower for a far field"
              .formatted(slice));
    }
    return text.startsWith("phi") ? new PatternPlot.Meridian(angle) : new PatternPlot.Cone(angle);
  }
}
