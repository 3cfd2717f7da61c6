package org.layeredfmm.internal.near;

import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Medium;

/**
 * The pairs between two planes up to a horizontal reach, by their transmission distance R.
 *
 * <p>Times a power of R, the field of a static image is a polynomial in R. Within a fraction of a
 * wavelength and of the layers' thickness the whole field nearly is, so a single series serves all
 * near pairs and none has to be sorted into a patch.
 */
public record PlaneChart(
    ReactionComponent component, double targetHeight, double sourceHeight, double reach) {
  /** R starts at this share of the reach, clear of the terms in ln R. Few pairs are closer. */
  private static final double CLOSEST = 1.0 / 48;

  /** Below this share of R, the range of R would be lost in its rounding. */
  private static final double LEAST_REACH = 1.0 / 16;

  /** Returns whether the points at these heights lie in two planes. */
  public static boolean holds(double[] targetHeights, double[] sourceHeights) {
    return Chart.isPlanar(targetHeights) && Chart.isPlanar(sourceHeights);
  }

  /** Returns the vertical part of R. */
  double height() {
    return targetHeight + sourceHeight + component.gap();
  }

  /** Returns the least R. */
  public double closest() {
    return Math.max(height(), CLOSEST * reach);
  }

  /** Returns whether a pair can be closer than that. */
  public boolean leavesOutClosest() {
    return closest() > height();
  }

  /** Returns the largest R. */
  public double farthest() {
    return Math.hypot(Math.max(reach, LEAST_REACH * height()), height());
  }

  /**
   * Returns about how many degrees a digit takes: by the phase across the range of R, and by how
   * near the next interface puts a second image. It is infinite where the chart is of no use.
   */
  double degreesPerDigit() {
    Medium medium = component.medium();
    double range = farthest() - closest();
    double phase = 0;
    double nearness = 0;
    for (int layer = component.firstGapLayer() - 1;
        layer <= component.lastGapLayer() + 1;
        layer++) {
      if (!medium.isPec(layer)) {
        phase = Math.max(phase, medium.wavenumber(layer).abs() * range);
        nearness =
            Math.max(nearness, range / (height() + 2 * ReactionComponent.thickness(medium, layer)));
      }
    }
    return closest() > Separation.SINGULAR && phase < 4 && nearness < 4
        ? 0.5 + 0.6 * Math.sqrt(phase) + 1.2 * Math.sqrt(nearness)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the pair at a coordinate from 0 to 1. Its ρ is never quite zero. */
  Separation pair(double share) {
    double beyond = closest() - height() + share * (farthest() - closest());
    double rho = Math.sqrt(beyond * (beyond + 2 * height()));
    return new Separation(Math.max(rho, 1e-9 * height()), targetHeight, sourceHeight);
  }
}
