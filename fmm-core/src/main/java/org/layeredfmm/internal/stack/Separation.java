package org.layeredfmm.internal.stack;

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

  /** Returns the separation of two points of a component's layers, each given as {x, y, z}. */
  public static Separation of(ReactionComponent component, double[] target, double[] source) {
    double dx = target[0] - source[0];
    double dy = target[1] - source[1];
    return new Separation(
        Math.sqrt(dx * dx + dy * dy),
        component.target().height(component.medium(), target[2]),
        component.source().height(component.medium(), source[2]));
  }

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
