package org.layeredfmm.internal.near;

import java.util.Arrays;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Medium;

/**
 * The distances ρ up to a reach, for pairs whose two ends lie on one interface.
 *
 * <p>Times ρ³, the field of a static image is constant there. Within a fraction of a wavelength and
 * of the layers' thickness the whole field is a short polynomial, so a single series serves all
 * near pairs and none has to be sorted into a patch.
 */
public record PlaneChart(ReactionComponent component, double reach) {
  /** ρ starts at this share of the reach, clear of the terms in ln ρ. Few pairs are closer. */
  private static final double CLOSEST = 1.0 / 48;

  /** Returns whether all points at these heights lie on one interface. */
  public static boolean holds(
      ReactionComponent component, double[] targetHeights, double[] sourceHeights) {
    return component.gap() == 0
        && Arrays.stream(targetHeights).allMatch(height -> height == 0)
        && Arrays.stream(sourceHeights).allMatch(height -> height == 0);
  }

  /** Returns the distance below which the series does not hold. */
  public double closest() {
    return CLOSEST * reach;
  }

  /**
   * Returns about how many degrees a digit takes: by the phase across the reach, and by how near
   * the next interface puts a second image. It is infinite where the chart is of no use.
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
    return closest() > Separation.SINGULAR && phase < 4 && nearness < 4
        ? 0.5 + 0.6 * Math.sqrt(phase) + 1.2 * Math.sqrt(nearness)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns ρ, for a coordinate from 0 to 1. */
  double distance(double share) {
    return closest() + share * (reach - closest());
  }
}
