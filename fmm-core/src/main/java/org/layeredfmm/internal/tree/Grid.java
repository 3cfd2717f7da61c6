package org.layeredfmm.internal.tree;

import java.io.Serializable;

/**
 * A cube and its halvings. The side is a power of two and the origin a multiple of the finest side,
 * so every box centre is an exact double, however deep the box or far the cube from zero.
 */
public final class Grid implements Serializable {
  /** The finest level. Points that are closer still share a leaf and interact pair by pair. */
  public static final int MAX_DEPTH = 48;

  private static final long serialVersionUID = 1L;

  /** Below this extent all points count as coincident. */
  private static final double LEAST_SIDE = 0x1p-160;

  private final double[] origin = new double[3];
  private final double side;
  private final int depth;

  private Grid(Bounds bounds, double side, boolean fromPlane) {
    this.side = side;
    double largest = side;
    for (int axis = 0; axis < 3; axis++) {
      largest = Math.max(largest, Math.abs(bounds.low(axis)) + side);
    }
    double finest = Math.max(8 * Math.ulp(largest), LEAST_SIDE);
    depth = Math.max(0, Math.min(MAX_DEPTH, Math.getExponent(side) - Math.getExponent(finest)));
    for (int axis = 0; axis < (fromPlane ? 2 : 3); axis++) {
      // A third of the way in, a flat set stays near the middle of its boxes at every level.
      double margin = bounds.extent(axis) <= side / 16 ? side / 3 : 0;
      origin[axis] = Math.floor((bounds.low(axis) - margin) / side(depth)) * side(depth);
    }
  }

  /** A grid that holds the bounds. */
  public static Grid around(Bounds bounds) {
    return bounds.isEmpty() ? around(Bounds.origin()) : fit(bounds, bounds.longestExtent(), false);
  }

  /** A grid that holds the bounds and stands on the plane z = 0, which they must not cross. */
  public static Grid onPlane(Bounds bounds) {
    return bounds.isEmpty()
        ? around(bounds)
        : fit(bounds, Math.max(bounds.longestExtent(), bounds.high(2)), true);
  }

  private static Grid fit(Bounds bounds, double extent, boolean fromPlane) {
    double least = LEAST_SIDE;
    for (int axis = 0; axis < 3; axis++) {
      least = Math.max(least, 16 * Math.ulp(bounds.low(axis)));
    }
    for (double side = Math.scalb(1.0, Math.getExponent(Math.max(extent, least))); ; side *= 2) {
      Grid grid = new Grid(bounds, side, fromPlane);
      boolean holds = true;
      for (int axis = 0; axis < 3; axis++) {
        holds &= bounds.high(axis) <= grid.origin[axis] + side;
      }
      if (holds) {
        return grid;
      }
    }
  }

  /** The finest level of this grid. */
  public int depth() {
    return depth;
  }

  public double side(int level) {
    return side / (1L << level);
  }

  /** The coordinate of the centre of the boxes with this index along an axis. */
  public double centre(int axis, int level, long index) {
    return origin[axis] + (index + 0.5) * side(level);
  }

  /** The box of the finest level that holds a point. */
  public Cell cell(double x, double y, double z) {
    return new Cell(index(0, x), index(1, y), index(2, z));
  }

  private long index(int axis, double coordinate) {
    return Math.min((long) ((coordinate - origin[axis]) / side(depth)), (1L << depth) - 1);
  }
}
