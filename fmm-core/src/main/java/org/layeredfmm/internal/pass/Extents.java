package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;

/** The bounding boxes of the points in a tree's boxes, where the other tree sees them. */
final class Extents {
  /** For each box and axis: the middle and the half width. */
  private final double[] values;

  private final double[] radii;

  /** A mirrored tree is seen at −z − gap. */
  Extents(Grid grid, Boxes boxes, boolean mirrored, double gap) {
    values = new double[6 * boxes.size()];
    radii = new double[boxes.size()];
    for (int box = 0; box < boxes.size(); box++) {
      int level = boxes.level(box);
      double side = grid.side(level);
      double squares = 0;
      for (int axis = 0; axis < 3; axis++) {
        double half = side * (boxes.high(box, axis) - boxes.low(box, axis)) / 2;
        double middle =
            grid.centre(axis, level, boxes.index(box, axis)) + side * boxes.low(box, axis) + half;
        values[6 * box + 2 * axis] = mirrored && axis == 2 ? -middle - gap : middle;
        values[6 * box + 2 * axis + 1] = half;
        squares += half * half;
      }
      radii[box] = Math.sqrt(squares);
    }
  }

  double middle(int box, int axis) {
    return values[6 * box + 2 * axis];
  }

  double half(int box, int axis) {
    return values[6 * box + 2 * axis + 1];
  }

  /** The distance between the middles of a box and of another tree's box. */
  double distance(int box, Extents others, int other) {
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double offset = middle(box, axis) - others.middle(other, axis);
      squares += offset * offset;
    }
    return Math.sqrt(squares);
  }

  /** Half the diagonal. */
  double radius(int box) {
    return radii[box];
  }
}
