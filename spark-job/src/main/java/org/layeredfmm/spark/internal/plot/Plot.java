package org.layeredfmm.spark.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;

/** Draws samples as a curve if one coordinate varies, and otherwise as a colour map of a plane. */
public final class Plot {
  /**
   * What a picture shows.
   *
   * @param name the quantity and its component, as in "Re Ex"
   * @param unit that of the values, or an empty string
   * @param lengthUnit that of the coordinates, or an empty string
   * @param interfaces the heights at which to draw lines
   * @param layers the names of the layers from the top down, or none
   * @param sources the positions to mark on a map, as seen along its normal
   */
  public record Subject(
      Quantity quantity,
      String name,
      String unit,
      String lengthUnit,
      double[] interfaces,
      List<String> layers,
      List<double[]> sources) {}

  /** The plane on which the coordinate {@code axis} (0, 1 or 2) equals {@code position}. */
  public record Slice(int axis, double position) {}

  private static final String AXES = "xyz";
  private static final int Z = 2;
  private static final int LONG_SIDE = 720;
  private static final int SHORT_SIDE = 420;
  private static final int NARROWEST = 240;

  /** An extent below this share of the longest is rounding, as in a plane that was rotated. */
  private static final double FLAT = 1e-9;

  private final PlotSamples samples;
  private final Subject subject;
  private final Extent[] extents = {new Extent(), new Extent(), new Extent()};
  private long count;

  private Plot(PlotSamples samples, Subject subject) {
    this.samples = samples;
    this.subject = subject;
  }

  /**
   * Returns the picture as a PNG file's bytes.
   *
   * @param slice the plane to show of points that fill a volume; by default the middle one in y
   */
  public static byte[] png(PlotSamples samples, Subject subject, @Nullable Slice slice) {
    return new Plot(samples, subject).draw(slice).png();
  }

  private Figure draw(@Nullable Slice slice) {
    samples.forEach(
        (point, value) -> {
          count++;
          for (int axis = 0; axis < 3; axis++) {
            extents[axis].add(point[axis]);
          }
        });
    if (count == 0) {
      throw new InvalidInputException("the result has no rows; there is nothing to plot");
    }
    int[] varying = IntStream.range(0, 3).filter(this::varies).toArray();
    if (slice != null) {
      Extent cut = extents[slice.axis()];
      if (slice.position() < cut.low() || slice.position() > cut.high()) {
        throw new InvalidInputException(
            "the slice at %s misses the points; expected %s from %s to %s"
                .formatted(slice.position(), AXES.charAt(slice.axis()), cut.low(), cut.high()));
      }
    }
    if (varying.length < 2) {
      return curve(varying.length == 0 ? Z : varying[0]);
    }
    if (slice != null) {
      return map(slice);
    }
    int normal = varying.length == 2 ? 3 - varying[0] - varying[1] : 1;
    return map(new Slice(normal, extents[normal].low() + extents[normal].length() / 2));
  }

  private boolean varies(int axis) {
    double longest = Arrays.stream(extents).mapToDouble(Extent::length).max().orElseThrow();
    return extents[axis].length() > FLAT * longest;
  }

  private Figure curve(int axis) {
    double[] positions = extents[axis].centres(Extent.MOST_CELLS);
    Raster raster = new Raster(positions, new double[] {0});
    samples.forEach((point, value) -> raster.add(point[axis], 0, 0, value));
    PlotScale values = PlotScale.covering(raster.values(), subject.quantity(), 0);
    Figure figure = new Figure(LONG_SIDE, SHORT_SIDE, scale(axis), values);
    if (axis == Z) {
      Arrays.stream(subject.interfaces()).forEach(figure::uprightLine);
      for (int i = 0; i < subject.layers().size(); i++) {
        figure.uprightBand(subject.layers().get(i), faces(i)[0], faces(i)[1]);
      }
    }
    figure.curve(positions, raster.values());
    int[] fixed = IntStream.range(0, 3).filter(other -> other != axis).toArray();
    figure.axes(
        "%s at %s, %s"
            .formatted(
                subject.name(),
                place(fixed[0], extents[fixed[0]].low()),
                place(fixed[1], extents[fixed[1]].low())),
        axisLabel(axis),
        labelled(subject.name(), subject.unit()));
    return figure;
  }

  private Figure map(Slice slice) {
    int across = slice.axis() == 0 ? 1 : 0;
    int up = slice.axis() == Z ? 1 : Z;
    // Lengths are to scale, unless that would leave a strip too narrow to read.
    double longest = Math.max(extents[across].length(), extents[up].length());
    int width = Math.max(NARROWEST, (int) (LONG_SIDE * extents[across].length() / longest));
    int height = Math.max(NARROWEST, (int) (LONG_SIDE * extents[up].length() / longest));

    Raster raster = Raster.over(extents[across], extents[up], count, (double) width / height);
    samples.forEach(
        (point, value) ->
            raster.add(point[across], point[up], point[slice.axis()] - slice.position(), value));
    boolean logarithmic = subject.quantity() == Quantity.MAGNITUDE;
    PlotScale values =
        PlotScale.covering(raster.values(), subject.quantity(), logarithmic ? 0.002 : 0.05);
    ColourMap colours = ColourMap.of(subject.quantity());

    Figure figure = new Figure(width, height, scale(across), scale(up));
    figure.map(raster::valueAt, values, colours);
    if (up == Z) {
      Arrays.stream(subject.interfaces()).forEach(figure::levelLine);
      for (int i = 0; i < subject.layers().size(); i++) {
        figure.levelBand(subject.layers().get(i), faces(i)[0], faces(i)[1]);
      }
    }
    subject.sources().forEach(at -> figure.mark(at[across], at[up]));
    figure.colourBar(values, colours, labelled(subject.name(), subject.unit()));
    String where = varies(slice.axis()) ? " at the points nearest to " : " at ";
    figure.axes(
        subject.name()
            + where
            + place(slice.axis(), slice.position())
            + (slice.axis() == Z && !varies(Z) ? within(slice.position()) : ""),
        axisLabel(across),
        axisLabel(up));
    return figure;
  }

  /** Returns a layer's lower and upper face. */
  private double[] faces(int layer) {
    double[] heights = subject.interfaces();
    return new double[] {
      layer < heights.length ? heights[layer] : Double.NEGATIVE_INFINITY,
      layer > 0 ? heights[layer - 1] : Double.POSITIVE_INFINITY
    };
  }

  /** Returns the name of the layer at a height, as the end of a title. */
  private String within(double z) {
    int layer = (int) Arrays.stream(subject.interfaces()).filter(height -> height > z).count();
    boolean onFace = faces(layer)[0] == z;
    return subject.layers().isEmpty() || onFace ? "" : ", in " + subject.layers().get(layer);
  }

  private PlotScale scale(int axis) {
    return PlotScale.linear(extents[axis].low(), extents[axis].high());
  }

  private String axisLabel(int axis) {
    return labelled(AXES.substring(axis, axis + 1), subject.lengthUnit());
  }

  private String place(int axis, double position) {
    return (AXES.charAt(axis) + " = " + PlotScale.label(position) + " " + subject.lengthUnit())
        .strip();
  }

  static String labelled(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
