package org.layeredfmm.internal.near;

import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.model.Medium;

/**
 * Polar coordinates about a source's image, for a component without a gap: the distance R up to a
 * reach, c = (h + h′)/R, and the source's share w = h′/(h + h′).
 *
 * <p>Times R³, the field of a static image is a polynomial in c. Within a fraction of a wavelength
 * and of the layers' thickness the whole field is nearly one, so a single series serves all near
 * pairs and none has to be sorted into a patch.
 *
 * @param flatTargets whether all targets lie on the interface
 */
public record PolarChart(
    ReactionComponent component, boolean flatTargets, boolean flatSources, double reach) {
  /**
   * R starts at this share of the reach, clear of the field's terms in ln R. Few pairs are closer.
   */
  private static final double CLOSEST = 1.0 / 48;

  /** Returns the chart for points at these heights. */
  public static PolarChart of(
      ReactionComponent component, double[] targetHeights, double[] sourceHeights) {
    return new PolarChart(component, areZero(targetHeights), areZero(sourceHeights), 1);
  }

  private static boolean areZero(double[] heights) {
    for (double height : heights) {
      if (height != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the same chart out to another distance. */
  public PolarChart upTo(double newReach) {
    return new PolarChart(component, flatTargets, flatSources, newReach);
  }

  /** Returns the distance below which the series does not hold. */
  public double closest() {
    return CLOSEST * reach;
  }

  /** Returns how many of R, c and w matter. */
  int dimensions() {
    Medium medium = component.medium();
    boolean alike =
        medium
            .wavenumber(component.target().layer())
            .equals(medium.wavenumber(component.source().layer()));
    return flatTargets && flatSources ? 1 : flatTargets || flatSources || alike ? 2 : 3;
  }

  /**
   * Returns about how many degrees in R a digit takes: by the phase across the reach, and by how
   * near the next interface puts a second image. It is infinite where the chart is of no use.
   */
  double degreesPerDigit() {
    Medium medium = component.medium();
    double phase = 0;
    double nearness = 0;
    int above = component.target().interfaceIndex();
    for (int layer = above; layer <= above + 1; layer++) {
      if (!medium.isPec(layer)) {
        phase = Math.max(phase, medium.wavenumber(layer).abs() * reach);
        nearness = Math.max(nearness, reach / (2 * ReactionComponent.thickness(medium, layer)));
      }
    }
    boolean suits =
        component.gap() == 0 && closest() > Separation.SINGULAR && phase < 4 && nearness < 4;
    return suits
        ? 0.5 + 0.6 * Math.sqrt(phase) + 1.2 * Math.sqrt(nearness)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns R, for a coordinate from 0 to 1. */
  double distance(double radius) {
    return closest() + radius * (reach - closest());
  }

  /** Each coordinate is given from 0 to 1. */
  Separation separation(double radius, double cosine, double share) {
    double heights = dimensions() == 1 ? 0 : distance(radius) * cosine;
    double rho = distance(radius) * (dimensions() == 1 ? 1 : Math.sqrt(1 - cosine * cosine));
    double source = heights * (dimensions() == 3 ? share : flatSources ? 0 : 1);
    return new Separation(rho, heights - source, source);
  }
}
