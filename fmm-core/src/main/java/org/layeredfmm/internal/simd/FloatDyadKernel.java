package org.layeredfmm.internal.simd;

/**
 * {@link DyadKernel#apply} for functions that are stored as floats, with a scale for each row. The
 * arithmetic is the same, and so are the bits. It needs {@link Simd#ENABLED}.
 */
public final class FloatDyadKernel {
  /** The floats past the last row that may be read. */
  public static final int SPARE = Simd.LANES;

  private FloatDyadKernel() {}

  /**
   * Writes the fields of the moments.
   *
   * @param start where the directions start
   * @param firstRow of the functions, among the floats and their scales
   */
  public static void apply(
      double[] rows,
      int count,
      double[] directions,
      int start,
      float[] floats,
      double[] scales,
      int firstRow,
      boolean crossed,
      boolean reversed,
      boolean back) {
    VectorFloatDyadKernel.apply(
        rows,
        count,
        directions,
        start,
        floats,
        scales,
        firstRow,
        crossed ? 1 : 0,
        reversed ? 1 : 0,
        back ? 1 : 0);
  }
}
