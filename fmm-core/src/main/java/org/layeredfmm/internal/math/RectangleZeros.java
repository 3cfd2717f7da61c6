package org.layeredfmm.internal.math;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.layeredfmm.model.Complex;

/** Finds the zeros of an analytic function in rectangles, by bisection and the secant method. */
public final class RectangleZeros {
  /** Not a half, so that no cut falls on an axis of symmetry, where zeros like to lie. */
  private static final double CUT = 0.4871;

  private static final int MOST_STEPS = 40;

  /** After a secant step this short, relative to the zero, the next would be below rounding. */
  private static final double LAST_STEP = 1e-13;

  /** Zeros that are simple and known to rounding. */
  public final List<Complex> simple = new ArrayList<>();

  /** Points within the resolution of zeros that could not be told apart. */
  public final List<Complex> clusters = new ArrayList<>();

  private final Winding winding;
  private final double resolution;
  private int allowance;

  /**
   * @param logarithm any branch of log f
   * @param step short enough that f cannot oscillate unseen within it
   * @param most the search gives up on more zeros than this
   */
  public RectangleZeros(
      UnaryOperator<Complex> logarithm, double step, double resolution, int most) {
    winding = new Winding(logarithm, step);
    this.resolution = resolution;
    allowance = most;
  }

  /** Adds the zeros in a rectangle, and returns false if they are too many. */
  public boolean search(double left, double right, double bottom, double top) {
    int count = Math.abs(winding.around(left, right, bottom, top));
    if (count == 0 || count > allowance) {
      return count == 0;
    }
    Complex centre = new Complex((left + right) / 2, (bottom + top) / 2);
    Optional<Complex> zero =
        count == 1 ? secant(centre, (right - left) / 2, (top - bottom) / 2) : Optional.empty();
    if (zero.isPresent() || Math.max(right - left, top - bottom) < resolution) {
      (zero.isPresent() ? simple : clusters).add(zero.orElse(centre));
      allowance -= count;
      return true;
    }
    if (right - left > top - bottom) {
      double middle = left + CUT * (right - left);
      return search(left, middle, bottom, top) && search(middle, right, bottom, top);
    }
    double middle = bottom + CUT * (top - bottom);
    return search(left, right, bottom, middle) && search(left, right, middle, top);
  }

  /** Nothing, if the iteration leaves the rectangle. */
  private Optional<Complex> secant(Complex centre, double halfWidth, double halfHeight) {
    Complex before = centre.plus(new Complex(halfWidth / 8, halfHeight / 8));
    Complex logBefore = winding.logarithm().apply(before);
    Complex at = centre;
    for (int i = 0; i < MOST_STEPS; i++) {
      Complex log = winding.logarithm().apply(at);
      if (log.re() == Double.NEGATIVE_INFINITY) {
        return Optional.of(at);
      }
      Complex step = at.minus(before).over(logBefore.minus(log).exp().plus(-1));
      before = at;
      logBefore = log;
      at = at.plus(step);
      Complex offset = at.minus(centre);
      if (!(Math.abs(offset.re()) <= halfWidth && Math.abs(offset.im()) <= halfHeight)) {
        return Optional.empty();
      }
      if (step.abs() <= LAST_STEP * at.abs()) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }
}
