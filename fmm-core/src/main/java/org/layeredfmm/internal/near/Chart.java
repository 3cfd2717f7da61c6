package org.layeredfmm.internal.near;

import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The coordinates (ρ, y, v) in which a component is tabulated for two sets of points.
 *
 * <p>One end of a pair, the main one, has the height y − v and the other {@code fixedHeight} + v.
 * The singularity depends on the sum y alone, and the split v enters only through the difference of
 * the two wavenumbers. So v is dropped if these are equal or a set lies in a plane, and y too if
 * both do.
 *
 * @param mainIsTarget which end is the main one
 * @param dimensions how many of ρ, y and v vary
 * @param fixedMainHeight the main end's height if y does not vary, or else zero
 * @param fixedHeight the other end's height if its set lies in a plane, or else zero
 * @param sumsHeights whether y is the sum of both heights, and not only the main end's
 */
record Chart(
    ReactionComponent component,
    boolean mainIsTarget,
    int dimensions,
    double fixedMainHeight,
    double fixedHeight,
    boolean sumsHeights) {
  static final int AXES = 3;
  static final int RHO = 0;
  static final int Y = 1;
  static final int V = 2;

  static Chart of(ReactionComponent component, double[] targetHeights, double[] sourceHeights) {
    boolean flatTargets = isPlanar(targetHeights);
    boolean flatSources = isPlanar(sourceHeights);
    if (flatTargets && flatSources) {
      return new Chart(component, true, 1, targetHeights[0], sourceHeights[0], false);
    }
    Medium medium = component.medium();
    int target = component.target().layer();
    int source = component.source().layer();
    if (medium.wavenumber(target).equals(medium.wavenumber(source))) {
      return new Chart(component, true, 2, 0, 0, true);
    }
    if (flatTargets || flatSources) {
      double fixed = flatSources ? sourceHeights[0] : targetHeights[0];
      return new Chart(component, flatSources, 2, 0, fixed, false);
    }
    // A patch reaches a little below y − v = 0, where a lossy main end would grow. Failing that
    // concern, the thinner layer gives v the shorter range.
    double targetThickness = ReactionComponent.thickness(medium, target);
    double sourceThickness = ReactionComponent.thickness(medium, source);
    double extraLoss = medium.wavenumber(source).im() - medium.wavenumber(target).im();
    boolean lossDecides = Math.abs(extraLoss) * Math.min(targetThickness, sourceThickness) > 1;
    boolean mainIsTarget = lossDecides ? extraLoss > 0 : sourceThickness <= targetThickness;
    return new Chart(component, mainIsTarget, 3, 0, 0, true);
  }

  static boolean isPlanar(double[] heights) {
    for (double height : heights) {
      if (height != heights[0]) {
        return false;
      }
    }
    return heights.length > 0;
  }

  /** Returns 1 if the height of this end is part of y, or else 0. */
  double shareInY(boolean target) {
    return dimensions > 1 && (sumsHeights || target == mainIsTarget) ? 1 : 0;
  }

  /** The same for v. */
  double shareInV(boolean target) {
    return dimensions > 2 && target != mainIsTarget ? 1 : 0;
  }

  /** Returns the vertical transmission distance at y = 0. */
  double floor() {
    return fixedMainHeight + fixedHeight + component.gap();
  }

  Separation separation(double rho, double y, double v) {
    double main = fixedMainHeight + y - v;
    double other = fixedHeight + v;
    return mainIsTarget ? new Separation(rho, main, other) : new Separation(rho, other, main);
  }

  Complex wavenumber(boolean main) {
    return component.medium().wavenumber(layer(main));
  }

  double thickness(boolean main) {
    return ReactionComponent.thickness(component.medium(), layer(main));
  }

  private int layer(boolean main) {
    return (main == mainIsTarget ? component.target() : component.source()).layer();
  }
}
