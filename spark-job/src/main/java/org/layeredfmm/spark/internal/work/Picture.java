package org.layeredfmm.spark.internal.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.plot.Plot;
import org.layeredfmm.spark.internal.plot.PlotSamples;
import org.layeredfmm.spark.internal.plot.Quantity;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/**
 * A picture of a result, which is streamed through this JVM.
 *
 * @param component E, H, or one of Ex to Hz; by default the first field that the result has
 * @param medium gives the interfaces and units, if it is known
 * @param sources the positions to mark
 */
public record Picture(
    String result,
    @Nullable String component,
    Quantity quantity,
    Plot.@Nullable Slice slice,
    @Nullable Medium medium,
    List<double[]> sources) {
  /** More sources than this would hide the field. */
  public static final int MOST_MARKS = 50;

  public static List<double[]> positions(RowBatch rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(i -> new double[] {rows.x()[i], rows.y()[i], rows.z()[i]})
        .toList();
  }

  public byte[] png(Configuration hadoop) {
    String name = component != null ? component : firstField(hadoop);
    if (!name.matches("(?i)[EH][xyz]?")) {
      throw new InvalidInputException(
          "--component is '" + name + "'; expected E, Ex, Ey, Ez, H, Hx, Hy or Hz");
    }
    String field = name.substring(0, 1).toUpperCase(Locale.ROOT);
    String axis = name.substring(1).toLowerCase(Locale.ROOT);
    if (axis.isEmpty() && quantity != Quantity.MAGNITUDE) {
      throw new InvalidInputException(
          "a whole vector has only a magnitude; expected a --component such as " + field + "z");
    }
    boolean si = medium != null && medium.units() == Units.SI;
    String fieldUnit = field.equals("E") ? "V/m" : "A/m";
    Plot.Subject subject =
        new Plot.Subject(
            quantity,
            quantity.label(field + axis),
            quantity == Quantity.PHASE ? "degrees" : si ? fieldUnit : "",
            si ? "m" : "",
            medium == null
                ? new double[0]
                : IntStream.range(0, medium.layerCount() - 1)
                    .mapToDouble(medium::interfaceZ)
                    .toArray(),
            medium == null ? List.of() : layerNames(medium),
            sources);
    return Plot.png(
        visitor -> scan(hadoop, rows -> visit(rows, field, axis, visitor)), subject, slice);
  }

  private static List<String> layerNames(Medium medium) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < medium.layerCount() && medium.layerCount() > 1; i++) {
      String name = medium.layer(i).name();
      names.add(name.isEmpty() ? "layer " + i : name);
    }
    return names;
  }

  private void visit(RowBatch rows, String field, String axis, PlotSamples.SampleVisitor visitor) {
    double[] vectors = field.equals("E") ? rows.electric() : rows.magnetic();
    if (vectors.length == 0) {
      throw new InvalidInputException(
          "%s has no %s field; give --fields E,H to the run".formatted(result, field));
    }
    double[] point = new double[3];
    for (int row = 0; row < rows.size(); row++) {
      point[0] = rows.x()[row];
      point[1] = rows.y()[row];
      point[2] = rows.z()[row];
      int at = 6 * row + 2 * "xyz".indexOf(axis);
      visitor.visit(
          point,
          axis.isEmpty()
              ? Arrays.stream(vectors, at, at + 6).reduce(0, Math::hypot)
              : quantity.of(vectors[at], vectors[at + 1]));
    }
  }

  private String firstField(Configuration hadoop) {
    boolean[] lacksElectric = {false};
    scan(hadoop, rows -> lacksElectric[0] |= rows.electric().length == 0);
    return lacksElectric[0] ? "H" : "E";
  }

  /** The run has given the warnings about these points already. */
  private void scan(Configuration hadoop, Consumer<RowBatch> sink) {
    LocalTables.scan(result, TableKind.FIELDS, null, hadoop, warning -> {}, sink);
  }
}
