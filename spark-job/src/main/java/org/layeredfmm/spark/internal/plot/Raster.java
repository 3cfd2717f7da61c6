package org.layeredfmm.spark.internal.plot;

import java.util.Arrays;

/**
 * Samples gathered in the cells of a plane. A cell keeps its sample nearest to the plane and to its
 * centre: a mean would blur a phase.
 */
final class Raster {
  /** Leaves under one cell in a hundred of a uniform cloud empty. */
  private static final int SCATTERED_POINTS_PER_CELL = 5;

  /** One for each pixel along a picture's long side. */
  private static final int MOST_SCATTERED_CELLS = 720;

  private final double[] columns;
  private final double[] rows;
  private final double[] values;
  private final double[] distances;

  /** Takes the cells' centres, ascending. */
  Raster(double[] columns, double[] rows) {
    this.columns = columns;
    this.rows = rows;
    values = new double[columns.length * rows.length];
    distances = new double[values.length];
    Arrays.fill(values, Double.NaN);
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the cells for some samples. A grid keeps its own rows and columns; a cloud gets square
   * cells that hold a few points.
   */
  static Raster over(Extent across, Extent up, long count, double aspect) {
    if ((long) across.distinctCount() * up.distinctCount() <= 2 * count) {
      return new Raster(across.centres(Extent.MOST_CELLS), up.centres(Extent.MOST_CELLS));
    }
    double cells = Math.max(100, (double) count / SCATTERED_POINTS_PER_CELL);
    return new Raster(
        across.centres((int) Math.min(MOST_SCATTERED_CELLS, Math.sqrt(cells * aspect))),
        up.centres((int) Math.min(MOST_SCATTERED_CELLS, Math.sqrt(cells / aspect))));
  }

  void add(double across, double up, double offPlane, double value) {
    int column = nearest(columns, across);
    int row = nearest(rows, up);
    double distance =
        Math.abs(offPlane) + Math.abs(across - columns[column]) + Math.abs(up - rows[row]);
    int cell = row * columns.length + column;
    if (distance < distances[cell]) {
      distances[cell] = distance;
      values[cell] = value;
    }
  }

  /** Returns the value of the cell at a place, or NaN if it has no sample. */
  double valueAt(double across, double up) {
    return values[nearest(rows, up) * columns.length + nearest(columns, across)];
  }

  double[] values() {
    return values;
  }

  private static int nearest(double[] centres, double coordinate) {
    int found = Arrays.binarySearch(centres, coordinate);
    if (found >= 0) {
      return found;
    }
    int above = Math.min(-found - 1, centres.length - 1);
    int below = Math.max(above - 1, 0);
    return coordinate - centres[below] < centres[above] - coordinate ? below : above;
  }
}
