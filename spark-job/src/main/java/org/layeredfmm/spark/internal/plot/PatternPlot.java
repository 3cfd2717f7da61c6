package org.layeredfmm.spark.internal.plot;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.InvalidInputException;

/**
 * Draws a far field: as a curve along a cut, or as a disc that shows a half-space. A sample's first
 * two coordinates are θ and φ in degrees.
 */
public final class PatternPlot {
  /** The directions to show. */
  public sealed interface View {}

  /** The plane of one azimuth. θ counts as negative on the far side of the z axis. */
  public record Meridian(double phi) implements View {}

  /** The cone of one polar angle. */
  public record Cone(double theta) implements View {}

  /** A half-space. */
  public enum Half implements View {
    UPPER,
    LOWER
  }

  private static final int WIDTH = 720;
  private static final int HEIGHT = 420;
  private static final int DISC = 560;

  /** Angles that differ by less, in degrees, are the same. */
  private static final double SAME = 1e-6;

  private final PlotSamples samples;
  private final Quantity quantity;
  private final String name;
  private final String label;

  /**
   * @param name the quantity and its component, as in "|F|"
   * @param unit that of the values, or an empty string
   */
  public PatternPlot(PlotSamples samples, Quantity quantity, String name, String unit) {
    this.samples = samples;
    this.quantity = quantity;
    this.name = name;
    this.label = Plot.labelled(name, unit);
  }

  /**
   * Returns the picture as a PNG file's bytes.
   *
   * @param view by default the cut that the samples lie on, or else the upper half-space if they
   *     reach it
   */
  public byte[] png(@Nullable View view) {
    View shown = view != null ? view : natural();
    if (shown instanceof Meridian meridian) {
      return curve(onMeridian(meridian.phi), "theta", "phi = " + PlotScale.label(meridian.phi));
    }
    if (shown instanceof Cone cone) {
      return curve(onCone(cone.theta), "phi", "theta = " + PlotScale.label(cone.theta));
    }
    return disc((Half) shown);
  }

  private View natural() {
    Extent theta = new Extent();
    Extent phi = new Extent();
    Extent polar = new Extent();
    samples.forEach(
        (angles, value) -> {
          theta.add(angles[0]);
          phi.add(angles[1]);
          polar.add(Math.abs(reduced(angles[0])));
        });
    if (theta.distinctCount() == 0) {
      throw new InvalidInputException("the result has no rows; there is nothing to plot");
    }
    if (phi.distinctCount() == 1 || (phi.distinctCount() == 2 && same(phi.length(), 180))) {
      return new Meridian(phi.low());
    }
    if (theta.distinctCount() == 1) {
      return new Cone(theta.low());
    }
    return polar.low() < 90 ? Half.UPPER : Half.LOWER;
  }

  /** Seen from the far side θ̂ and φ̂ are reversed, so there a signed quantity jumps. */
  private PlotSamples onMeridian(double phi) {
    return visitor ->
        samples.forEach(
            (angles, value) -> {
              if (same(angles[1], phi) || same(angles[1], phi + 180)) {
                visitor.visit(new double[] {same(angles[1], phi) ? angles[0] : -angles[0]}, value);
              }
            });
  }

  private PlotSamples onCone(double theta) {
    return visitor ->
        samples.forEach(
            (angles, value) -> {
              if (same(angles[0], theta)) {
                visitor.visit(new double[] {angles[1]}, value);
              }
            });
  }

  private byte[] curve(PlotSamples cut, String angle, String where) {
    Extent extent = new Extent();
    cut.forEach((angles, value) -> extent.add(angles[0]));
    requireSome(extent, "has " + where);
    double[] positions = extent.centres(Extent.MOST_CELLS);
    Raster raster = new Raster(positions, new double[] {0});
    cut.forEach((angles, value) -> raster.add(angles[0], 0, 0, value));
    Figure figure =
        new Figure(WIDTH, HEIGHT, PlotScale.angles(extent.low(), extent.high()), scale(raster));
    if (angle.equals("theta")) {
      figure.uprightLine(-90);
      figure.uprightLine(90);
    }
    figure.curve(positions, raster.values());
    figure.axes(name + " at " + where + " degrees", angle + " (degrees)", label);
    return figure.png();
  }

  /** The distance from the centre is the angle from the half-space's pole; x points right. */
  private byte[] disc(Half half) {
    PlotSamples within = inHalf(half);
    Extent radii = new Extent();
    Extent azimuths = new Extent();
    long[] count = {0};
    within.forEach(
        (angles, value) -> {
          radii.add(angles[0]);
          azimuths.add(angles[1]);
          count[0]++;
        });
    String side = half == Half.UPPER ? "upper" : "lower";
    requireSome(radii, "points into the " + side + " half-space");
    Raster raster = Raster.over(radii, azimuths, count[0], 0.25);
    within.forEach((angles, value) -> raster.add(angles[0], angles[1], 0, value));

    PlotScale values = scale(raster);
    ColourMap colours = ColourMap.of(quantity);
    PlotScale span = PlotScale.angles(-radii.high(), radii.high());
    Figure figure = new Figure(DISC, DISC, span, span);
    figure.map((x, y) -> valueAt(raster, radii, azimuths, x, y), values, colours);
    figure.colourBar(values, colours, label);
    String radius = half == Half.UPPER ? "theta" : "(180 - theta)";
    figure.axes(
        name + " in the " + side + " half-space",
        radius + " cos phi (degrees)",
        radius + " sin phi (degrees)");
    return figure.png();
  }

  /** Gives the angle from the pole, and an azimuth that is reversed where θ was negative. */
  private PlotSamples inHalf(Half half) {
    return visitor ->
        samples.forEach(
            (angles, value) -> {
              double theta = reduced(angles[0]);
              double radius = half == Half.UPPER ? Math.abs(theta) : 180 - Math.abs(theta);
              if (radius <= 90) {
                visitor.visit(new double[] {radius, angles[1] + (theta < 0 ? 180 : 0)}, value);
              }
            });
  }

  /** Returns NaN beyond the angles that were sampled. */
  private static double valueAt(Raster raster, Extent radii, Extent azimuths, double x, double y) {
    double radius = Math.hypot(x, y);
    double middle = azimuths.low() + azimuths.length() / 2;
    double turn = reduced(Math.toDegrees(Math.atan2(y, x)) - middle);
    double step = azimuths.length() / Math.max(1, azimuths.distinctCount() - 1);
    boolean sampled =
        radius <= radii.high()
            && radius >= radii.low()
            && Math.abs(turn) <= (azimuths.length() + step) / 2 + SAME;
    return sampled ? raster.valueAt(radius, middle + turn) : Double.NaN;
  }

  /** A pattern has nulls and no poles, so its magnitude is drawn in proportion. */
  private PlotScale scale(Raster raster) {
    double largest = Arrays.stream(raster.values()).filter(v -> v > 0).max().orElse(1);
    return quantity == Quantity.MAGNITUDE
        ? PlotScale.linear(0, largest)
        : PlotScale.covering(raster.values(), quantity, 0);
  }

  private static void requireSome(Extent extent, String condition) {
    if (extent.distinctCount() == 0) {
      throw new InvalidInputException("no direction of the result " + condition);
    }
  }

  private static boolean same(double angle, double other) {
    return Math.abs(reduced(angle - other)) < SAME;
  }

  private static double reduced(double angle) {
    return Math.IEEEremainder(angle, 360);
  }
}
