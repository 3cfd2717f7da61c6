package org.layeredfmm.internal.simd;

import java.util.Arrays;

/**
 * A {@link PlaneKernel} in single precision, with lengths in units of the farthest R and fields in
 * units of its largest coefficient. It also adds up each moment's square times that of its power of
 * 1/R, from which its rounding errors follow. Without vectors it would gain nothing, so it has no
 * scalar twin.
 */
public final class FloatPlaneKernel {
  public static final int LANES = 2 * Simd.LANES;

  /** The length of a tile's rows. */
  public static final int WIDTH = 176;

  // The rows of a tile. Moments and fields each end with a row of squares.
  public static final int X = 0;
  public static final int Y = WIDTH;
  public static final int DISTANCE = 2 * WIDTH;
  public static final int MOMENT = 3 * WIDTH;
  public static final int FIELD = 13 * WIDTH;
  static final int SCALE = 20 * WIDTH;
  static final int MINUS_NY = 21 * WIDTH;
  static final int NX = 22 * WIDTH;
  static final int NY = 23 * WIDTH;
  static final int VALUES = 24 * WIDTH;
  public static final int PARTIAL_SUMS = VALUES + PlaneKernel.FUNCTIONS * WIDTH;
  public static final int OWN = PARTIAL_SUMS + 7 * LANES;
  public static final int LENGTH = OWN + 10 * LANES;

  // The constants, each of which fills a vector.
  static final int HEIGHT_SQUARED = 0;
  static final int SLOPE = LANES;
  static final int SHIFT = 2 * LANES;
  static final int POWERS = 3 * LANES;
  private static final int CONSTANTS = POWERS + (PlaneKernel.HIGHEST_POWER + 1) * LANES;

  /** Smaller coefficients count as zero, because subnormal products would be slow. */
  private static final double NEGLIGIBLE = 1e-12;

  /** The field that 1 stands for. */
  public final double unit;

  /** About the size of a unit dipole's field at the farthest R, in that unit. */
  public final double size;

  private final float[] constants;
  private final float[] terms;
  private final boolean crossed;

  /** Takes the same as a {@link PlaneKernel}. */
  public FloatPlaneKernel(
      double height, double closest, double farthest, int power, double[] terms, boolean crossed) {
    this.crossed = crossed;
    unit = Arrays.stream(terms).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    size = Arrays.stream(terms).map(Math::abs).sum() / unit / (PlaneKernel.FUNCTIONS / 2.0);
    constants = new float[CONSTANTS];
    this.terms = new float[terms.length];
    fill(HEIGHT_SQUARED, height / farthest * (height / farthest));
    fill(SLOPE, 2 * farthest / (farthest - closest));
    fill(SHIFT, -(farthest + closest) / (farthest - closest));
    fill(POWERS + power * LANES, 1);
    for (int i = 0; i < terms.length; i++) {
      this.terms[i] = rounded(terms[i] / unit);
    }
  }

  private void fill(int at, double value) {
    Arrays.fill(constants, at, at + LANES, rounded(value));
  }

  private static float rounded(double value) {
    return Math.abs(value) < NEGLIGIBLE ? 0 : (float) value;
  }

  /** As {@link PlaneKernel#sum}, but leaves out the sources whose R is below {@code close}. */
  public boolean sum(float[] tile, int count, float x, float y, float close) {
    return VectorFloatPlaneKernel.sum(tile, count, x, y, close, constants, terms, crossed);
  }

  /** As {@link PlaneKernel#addToSources}. */
  public void addToSources(float[] tile, int count) {
    VectorFloatPlaneKernel.toSources(tile, count, crossed);
  }
}
