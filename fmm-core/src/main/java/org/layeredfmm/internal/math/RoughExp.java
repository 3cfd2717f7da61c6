package org.layeredfmm.internal.math;

/** The exponential to three parts in a thousand, for estimates that take one for every pair. */
public final class RoughExp {
  private static final double OCTAVES_PER_NEPER = 1 / StrictMath.log(2);

  /** The parabola through (0, 1) and (1, 2) that is nearest to 2ˣ has this second coefficient. */
  private static final double CURVATURE = 0.34;

  private RoughExp() {}

  /** Returns 0 where the result would be subnormal. */
  public static double of(double x) {
    double octaves = OCTAVES_PER_NEPER * x;
    if (!(octaves >= Double.MIN_EXPONENT && octaves < Double.MAX_EXPONENT)) {
      return octaves < 0 ? 0 : StrictMath.exp(x);
    }
    double whole = Math.floor(octaves);
    double rest = octaves - whole;
    double power = Double.longBitsToDouble((long) (whole + Double.MAX_EXPONENT) << 52);
    return power * (1 + rest * (1 - CURVATURE + CURVATURE * rest));
  }
}
