package org.layeredfmm.internal.tree;

import java.util.Arrays;

/** Sorts points into octants, level by level, and measures each box's points on the way. */
final class OctreeBuilder {
  private final Grid grid;
  private final double[][] coordinates;
  private final int[] order;
  private final Boxes boxes = new Boxes();
  private final int[] destinations;
  private final double[] moved;

  OctreeBuilder(Grid grid, double[] x, double[] y, double[] z) {
    this.grid = grid;
    coordinates = new double[][] {x.clone(), y.clone(), z.clone()};
    order = new int[x.length];
    Arrays.setAll(order, i -> i);
    destinations = new int[x.length];
    moved = new double[x.length];
  }

  Octree build(Octree.LeafRule rule) {
    if (order.length > 0) {
      boxes.append(0, 0, 0, 0, 0, order.length);
    }
    for (int box = 0; box < boxes.size(); box++) {
      measure(box, boxes.centre(grid, box));
      int level = boxes.level(box);
      if (level < grid.depth() && !rule.isLeaf(level, boxes.index(box, 2), boxes.count(box))) {
        split(box);
      }
    }
    return new Octree(boxes.resized(boxes.size()), order);
  }

  private void measure(int box, double[] centre) {
    double inverse = 1 / grid.side(boxes.level(box));
    double[] shape = {1, -1, 1, -1, 1, -1, 0, 0};
    double largest = 0;
    double powers = 0;
    for (int i = boxes.start(box), end = boxes.end(box); i < end; i++) {
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        double offset = (coordinates[axis][i] - centre[axis]) * inverse;
        if (offset < shape[2 * axis]) {
          shape[2 * axis] = offset;
        }
        if (offset > shape[2 * axis + 1]) {
          shape[2 * axis + 1] = offset;
        }
        square += offset * offset;
      }
      if (square > largest) {
        largest = square;
      }
      double eighth = square * square * (square * square);
      powers += eighth * eighth;
    }
    shape[Boxes.SHAPE - 2] = Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(powers / boxes.count(box)))));
    shape[Boxes.SHAPE - 1] = Math.sqrt(largest);
    boxes.setShape(box, shape, isOnePoint(boxes.start(box), boxes.end(box)));
  }

  private boolean isOnePoint(int start, int end) {
    for (double[] values : coordinates) {
      for (int i = start + 1; i < end; i++) {
        if (values[i] != values[start]) {
          return false;
        }
      }
    }
    return true;
  }

  private void split(int box) {
    double[] middle = new double[3];
    Arrays.setAll(middle, axis -> grid.middle(axis, boxes.level(box), boxes.index(box, axis)));
    int start = boxes.start(box);
    int end = boxes.end(box);
    int[] next = new int[8];
    for (int i = start; i < end; i++) {
      // The sign bit of the offset, without a branch that random points would mispredict.
      int octant = 7;
      for (int axis = 0; axis < 3; axis++) {
        octant ^=
            (int) (Double.doubleToRawLongBits(coordinates[axis][i] - middle[axis]) >>> 63) << axis;
      }
      destinations[i] = octant;
      next[octant]++;
    }
    int first = boxes.size();
    for (int octant = 0, from = start; octant < 8; octant++) {
      int count = next[octant];
      if (count > 0) {
        boxes.append(
            boxes.level(box) + 1,
            2 * boxes.index(box, 0) + (octant & 1),
            2 * boxes.index(box, 1) + ((octant >> 1) & 1),
            2 * boxes.index(box, 2) + (octant >> 2),
            from,
            count);
      }
      next[octant] = from;
      from += count;
    }
    boxes.setChildren(box, first, boxes.size() - first);
    for (int i = start; i < end; i++) {
      destinations[i] = next[destinations[i]]++;
    }
    move(start, end);
  }

  private void move(int start, int end) {
    for (double[] values : coordinates) {
      for (int i = start; i < end; i++) {
        moved[destinations[i]] = values[i];
      }
      System.arraycopy(moved, start, values, start, end - start);
    }
    for (int i = start; i < end; i++) {
      moved[destinations[i]] = order[i];
    }
    for (int i = start; i < end; i++) {
      order[i] = (int) moved[i];
    }
  }
}
