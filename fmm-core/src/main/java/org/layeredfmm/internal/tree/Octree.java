package org.layeredfmm.internal.tree;

import java.util.Arrays;

/** An adaptive octree: its boxes, and the order in which they hold the points. */
public final class Octree {
  /** Says where splitting stops. */
  @FunctionalInterface
  public interface LeafRule {
    /** {@code row} is the box's index along z. */
    boolean isLeaf(int level, long row, int count);
  }

  public final Boxes boxes;

  /** The caller's number of the point at each position of the tree's order. */
  public final int[] order;

  Octree(Boxes boxes, int[] order) {
    this.boxes = boxes;
    this.order = order;
  }

  /** The tree of no points. */
  public static Octree empty() {
    return new Octree(new Boxes().resized(0), new int[0]);
  }

  /** Builds the tree of points that lie inside the grid. No points give no boxes. */
  public static Octree build(Grid grid, double[] x, double[] y, double[] z, LeafRule rule) {
    return new OctreeBuilder(grid, x, y, z).build(rule);
  }

  /**
   * The tree of some of the points, numbered by their place in the argument. It stays as deep as
   * this one, so that a few targets among many sources still have small boxes to translate to.
   */
  public Octree restrictedTo(int[] points) {
    if (points.length == 0 || order.length == 0) {
      return empty();
    }
    int[] numbers = new int[order.length];
    Arrays.fill(numbers, -1);
    for (int i = 0; i < points.length; i++) {
      numbers[points[i]] = i;
    }
    int[] before = new int[order.length + 1];
    int[] kept = new int[points.length];
    for (int position = 0, count = 0; position < order.length; before[++position] = count) {
      if (numbers[order[position]] >= 0) {
        kept[count++] = numbers[order[position]];
      }
    }
    return new Octree(boxes.restricted(before), kept);
  }
}
