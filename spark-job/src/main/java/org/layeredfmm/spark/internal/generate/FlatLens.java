package org.layeredfmm.spark.internal.generate;

import java.util.stream.LongStream;
import org.layeredfmm.spark.internal.table.RowBatch;

/**
 * A disc of y dipoles above the glass of conf/flat-lens.conf, whose waves meet in phase at a focus
 * below its centre. They lie as the seeds of a sunflower, which fills a disc evenly with any
 * number.
 */
record FlatLens(long count) implements Rows {
  private static final double RADIUS = 16e-6;
  private static final double HEIGHT = 50e-9;
  private static final double FOCAL_LENGTH = 16e-6;
  private static final double WAVENUMBER_IN_GLASS = 2 * Math.PI * 1.5 / 633e-9;

  /** The sheet's current, in A/m. */
  private static final double CURRENT = 1e-3;

  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  @Override
  public RowBatch rows(long first, int size) {
    double[][] position = new double[3][size];
    double[] moments = new double[6 * size];
    double moment = CURRENT * Math.PI * RADIUS * RADIUS / (double) count;
    for (int row = 0; row < size; row++) {
      double index = (double) (first + row);
      double radius = RADIUS * Math.sqrt((index + 0.5) / (double) count);
      position[0][row] = radius * StrictMath.cos(index * GOLDEN_ANGLE);
      position[1][row] = radius * StrictMath.sin(index * GOLDEN_ANGLE);
      position[2][row] = HEIGHT;
      double phase = -WAVENUMBER_IN_GLASS * StrictMath.hypot(radius, FOCAL_LENGTH);
      moments[6 * row + 2] = moment * StrictMath.cos(phase);
      moments[6 * row + 3] = moment * StrictMath.sin(phase);
    }
    long[] ids = LongStream.range(first, first + size).toArray();
    return new RowBatch(
        ids, position[0], position[1], position[2], new int[size], moments, new double[0]);
  }
}
