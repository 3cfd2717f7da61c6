package org.layeredfmm.internal.wide;

/** The offset from an expansion's old centre to its new one. */
record Move(Leg leg, double x, double y, double z) {
  /** The part of the way from a source to a target. */
  enum Leg {
    /** P2M and M2M. */
    UP,
    /** M2L. */
    ACROSS,
    /** L2L and L2P. */
    DOWN
  }

  /** The horizontal one. */
  double distance() {
    return Math.sqrt(x * x + y * y);
  }

  static Move between(Leg leg, double[] from, double[] to) {
    return new Move(leg, to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  }
}
