package org.layeredfmm.internal.math;

/**
 * A change of variable s(t) under which the trapezoidal rule converges geometrically.
 *
 * <p>It leaves s = 0 double-exponentially and then runs with slope one up to {@code plateau}. There
 * a closed map ends, double-exponentially again; an open one grows exponentially up to {@code end}.
 * With a short plateau these are the tanh-sinh rule and the rule for exponential decay. A long one
 * spreads nodes evenly over an oscillating stretch, where tanh-sinh would need five times as many.
 *
 * @param plateau the length of the evenly covered stretch
 * @param end where the interval ends: equal to the plateau if closed, or else where the integrand
 *     has died out
 * @param easing over about the last 2·easing of t, the growth is only quadratic
 * @param approach the length of a stretch before the plateau that covers log s evenly, for an
 *     integrand with features that many nepers nearer to s = 0
 */
public record DoubleExponential(double plateau, double end, double approach, double easing) {
  /** How far t must run past either end for the weights to fall below 1e-18. */
  private static final double MARGIN = 3.7;

  /** A value of the map and its derivative. */
  public record Point(double position, double slope) {}

  /** Returns the map onto [0, length]. */
  public static DoubleExponential closed(double length) {
    return new DoubleExponential(length, length, 0, 0);
  }

  /** Returns a map onto [0, ∞) for an integrand that is negligible from {@code reach} on. */
  public static DoubleExponential open(double plateau, double reach, double easing) {
    // A power of two, so that nearly equal requests give equal maps.
    double beyond = Math.scalb(2.0, Math.getExponent(Math.max(reach - plateau, 2)));
    return new DoubleExponential(plateau, plateau + beyond, 0, easing);
  }

  /** Returns the same map with another approach. */
  public DoubleExponential withApproach(double nepers) {
    return new DoubleExponential(plateau, end, nepers, easing);
  }

  /** Returns the least t that matters. */
  public double first() {
    return -MARGIN - approach;
  }

  /** Returns the greatest t that matters. */
  public double last() {
    return end == plateau ? plateau + MARGIN : knee() + 2 * Math.log(Math.expm1(easing));
  }

  private double knee() {
    return plateau + Math.log((end - plateau) / (easing * easing));
  }

  /** Returns s and ds/dt at t. */
  public Point at(double t) {
    double before = Math.exp(-t - approach);
    if (end > plateau) {
      double x = t - before;
      double half = (x - knee()) / 2;
      double scale = (end - plateau) / (easing * easing);
      double root = ramp(half);
      return new Point(
          ramp(x) + scale * root * root, (step(x) + scale * root * step(half)) * (1 + before));
    }
    double after = Math.exp(t - plateau);
    double x = t - before + after;
    // The map is symmetric about its middle; taking the nearer end avoids cancellation.
    double near = Math.min(x, plateau - x);
    double fromEnd = ramp(near) - ramp(near - plateau);
    double slope = (step(near) - step(near - plateau)) * (1 + before + after);
    return new Point(near == x ? fromEnd : plateau - fromEnd, slope);
  }

  /** log(1 + eˣ). */
  private static double ramp(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  /** The derivative of the ramp. */
  private static double step(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
