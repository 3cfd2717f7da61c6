package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.CellKernel.COORDINATES;

/** The points at one end of some pairs. */
final class PairEnd {
  // Where a point's shares of the chart's y and v lie, after its x and y.
  static final int IN_Y = 2;
  static final int IN_V = 3;

  /** Side by side, so that a point takes one cache line. */
  final double[] coordinates;

  final double[] heights;

  /** {@code isTarget} says which end of the chart's own component these are. */
  PairEnd(Chart chart, boolean isTarget, double[] x, double[] y, double[] heights) {
    this.heights = heights;

    coordinates = new double[COORDINATES * x.length];
    double inY = chart.shareInY(isTarget);
    double inV = chart.shareInV(isTarget);
    for (int i = 0, at = 0; i < x.length; i++, at += COORDINATES) {
      coordinates[at] = x[i];
      coordinates[at + 1] = y[i];
      coordinates[at + IN_Y] = inY * heights[i];
      coordinates[at + IN_V] = inV * heights[i];
    }
  }

  /** The chart's ρ, y and v for one of these points and one of the other end. */
  double[] inChart(int point, PairEnd others, int other) {
    int own = COORDINATES * point;
    int at = COORDINATES * other;
    double dx = coordinates[own] - others.coordinates[at];
    double dy = coordinates[own + 1] - others.coordinates[at + 1];
    return new double[] {
      Math.sqrt(dx * dx + dy * dy),
      coordinates[own + IN_Y] + others.coordinates[at + IN_Y],
      coordinates[own + IN_V] + others.coordinates[at + IN_V]
    };
  }
}
