package org.layeredfmm.internal.pass;

import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.Complex;

/**
 * What the expansions on one tree are made of: its grid, its layer's material, and the truncation
 * of each level.
 */
public record Basis(
    Grid grid,
    Complex wavenumber,
    Complex impedance,
    List<Truncation> truncations,
    OperatorCache cache,
    Slack slack) {
  /** A parent's partners are a parent's side away, which is two of its child's. */
  private static final double INHERITED_CLEARANCE = 2;

  /** A basis whose translations all keep one tolerance. */
  public Basis(
      Grid grid,
      Complex wavenumber,
      Complex impedance,
      List<Truncation> truncations,
      OperatorCache cache) {
    this(grid, wavenumber, impedance, truncations, cache, Slack.NONE);
  }

  /** The order of a box whose centre is this squared distance, in sides, from its partner. */
  int order(Boxes boxes, int box, double distanceSquared, int slack) {
    return truncations
        .get(boxes.level(box))
        .loosened(slack)
        .order(boxes.meanRadius(box), boxes.outerRadius(box), distanceSquared);
  }

  /** The order of a box that only passes its expansion to or from its parent. */
  public int inheritedOrder(Boxes boxes, int box) {
    int level = boxes.level(box);
    long row = boxes.index(box, 2);
    double distance =
        INHERITED_CLEARANCE + grid.centreInRow(level, row) - grid.lowInRow(level, row);
    return Math.min(order(boxes, box, distance * distance, 0), Harmonics.MAX_ORDER);
  }

  /** The order between small, evenly filled boxes three sides apart. */
  public int typicalOrder() {
    int order = truncations.get(truncations.size() - 1).order(0.6, 0.7, 2.5 * 2.5);
    return Math.min(order, Harmonics.MAX_ORDER);
  }

  /** The accuracy asked of a translation, relative to the field of one dipole. */
  public double tolerance() {
    return truncations.get(0).tolerance();
  }
}
