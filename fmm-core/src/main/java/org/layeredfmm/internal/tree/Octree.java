package org.layeredfmm.internal.tree;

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
}
