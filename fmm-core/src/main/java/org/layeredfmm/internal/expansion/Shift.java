package org.layeredfmm.internal.expansion;

import org.layeredfmm.internal.tree.Grid;

/** The translations of the method. */
public enum Shift {
  /** From a box's multipole expansion to its parent's. */
  M2M(2, 1.0 / Grid.CENTRE_STEPS, -1, -1),
  /** From a multipole expansion to the local expansion of a distant box of the same level. */
  M2L(1, 1, -1, 1),
  /** As M2L, but for the part of the field with j_n in place of h_n; the boxes may touch. */
  STANDING(1, 1, -1, 1),
  /** From a box's local expansion to a child's. */
  L2L(0.5, 0.5 / Grid.CENTRE_STEPS, 1, 1);

  /** The new box's side over the old one's. */
  final double growth;

  /** The unit of an offset along one axis, in sides of the old box. */
  final double step;

  /** The power of σ_n in the stored coefficients, before and after. */
  final int powerBefore;

  final int powerAfter;

  Shift(double growth, double step, int powerBefore, int powerAfter) {
    this.growth = growth;
    this.step = step;
    this.powerBefore = powerBefore;
    this.powerAfter = powerAfter;
  }
}
