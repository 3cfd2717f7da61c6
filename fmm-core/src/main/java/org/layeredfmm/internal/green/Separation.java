package org.layeredfmm.internal.green;

import org.layeredfmm.model.Medium;

/**
 * Where a target lies relative to a source, for one reaction component.
 *
 * @param rho the horizontal distance
 * @param targetHeight the target's height above its surface
 * @param sourceHeight the source's height above its surface
 */
public record Separation(double rho, double targetHeight, double sourceHeight) {
  /** A transmission distance below this counts as zero: its inverse cube would near overflow. */
  public static final double SINGULAR = 1e-50;

  /** Returns the vertical part of the transmission distance. */
  public double vertical(ReactionComponent component) {
    return targetHeight + sourceHeight + component.gap();
  }

  /** Returns the nepers that every plane wave loses along the vertical distance. */
  public double attenuation(ReactionComponent component) {
    Medium medium = component.medium();
    return component.attenuation()
        + medium.wavenumber(component.target().layer()).im() * targetHeight
        + medium.wavenumber(component.source().layer()).im() * sourceHeight;
  }

  /** Returns whether the component is infinite here. */
  public boolean isSingular(ReactionComponent component) {
    return Math.max(rho, vertical(component)) < SINGULAR;
  }
}
