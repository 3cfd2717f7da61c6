package org.layeredfmm.internal.tree;

import java.io.Serializable;
import java.util.Arrays;

/** A growing axis-aligned bounding box. */
public final class Bounds implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] low = new double[3];
  private final double[] high = new double[3];

  /** An empty box. */
  public Bounds() {
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  static Bounds origin() {
    Bounds bounds = new Bounds();
    bounds.add(0, 0, 0);
    return bounds;
  }

  public void add(double x, double y, double z) {
    cover(0, x, x);
    cover(1, y, y);
    cover(2, z, z);
  }

  /** Grows to hold the other box too, and returns this one. */
  public Bounds add(Bounds other) {
    for (int axis = 0; axis < 3; axis++) {
      cover(axis, other.low[axis], other.high[axis]);
    }
    return this;
  }

  private void cover(int axis, double from, double to) {
    low[axis] = Math.min(low[axis], from);
    high[axis] = Math.max(high[axis], to);
  }

  public boolean isEmpty() {
    return low[0] > high[0];
  }

  public double low(int axis) {
    return low[axis];
  }

  public double high(int axis) {
    return high[axis];
  }

  public double extent(int axis) {
    return high[axis] - low[axis];
  }

  /** The largest horizontal distance of a point of this box from the other box. */
  public double overhang(Bounds other) {
    return Math.hypot(overhang(other, 0), overhang(other, 1));
  }

  private double overhang(Bounds other, int axis) {
    return Math.max(0, Math.max(high[axis] - other.high[axis], other.low[axis] - low[axis]));
  }

  public double longestExtent() {
    return Math.max(extent(0), Math.max(extent(1), extent(2)));
  }
}
