package org.layeredfmm.internal.tree;

import java.io.Serializable;

/**
 * A cube and its halvings. The side is a power of two and the origin a multiple of the finest side,
 * so every box centre is an exact double, however deep the box or far the cube from zero.
 */
public final class Grid implements Serializable {
  /** The finest level. Points that are closer still share a leaf and interact pair by pair. */
  public static final int MAX_DEPTH = 48;

  /** The centre of a box's expansions lies on a lattice of so many steps a side. */
  public static final int CENTRE_STEPS = 32;

  private static final long serialVersionUID = 1L;

  /** Below this extent all points count as coincident. */
  private static final double LEAST_SIDE = 0x1p-160;

  private final double[] origin = new double[3];
  private final double side;
  private final int depth;
  private final Slab slab;

  private Grid(Grid lattice, Slab slab) {
    System.arraycopy(lattice.origin, 0, origin, 0, 3);
    side = lattice.side;
    depth = lattice.depth;
    this.slab = slab;
  }

  private Grid(Bounds bounds, double side, boolean fromPlane) {
    this.side = side;
    slab = Slab.ALL;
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

  /** The same boxes of a grid on the plane, for points between two heights. */
  public Grid between(double lowest, double highest) {
    return new Grid(this, new Slab(side, lowest, highest));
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

  /** The coordinate at which the boxes with this index along an axis are halved. */
  double middle(int axis, int level, long index) {
    return origin[axis] + (index + 0.5) * side(level);
  }

  /** That of the centre of their expansions, which is the middle unless they are partly empty. */
  public double centre(int axis, int level, long index) {
    return origin[axis] + (index + (axis == 2 ? centreInRow(level, index) : 0.5)) * side(level);
  }

  /** The height of that centre above the floor of a row of boxes, in sides. */
  public double centreInRow(int level, long row) {
    return slab.centre(level, row);
  }

  /** The same for the lowest point that the row can hold. */
  public double lowInRow(int level, long row) {
    return slab.low(level, row);
  }

  /** The box of the finest level that holds a point. */
  public Cell cell(double x, double y, double z) {
    return new Cell(index(0, x), index(1, y), index(2, z));
  }

  private long index(int axis, double coordinate) {
    return Math.min((long) ((coordinate - origin[axis]) / side(depth)), (1L << depth) - 1);
  }
}
