package org.layeredfmm.internal.math;

import java.util.function.UnaryOperator;
import org.layeredfmm.model.Complex;

/**
 * Counts the zeros of an analytic function f in rectangles, by the argument principle.
 *
 * @param logarithm any branch of log f
 * @param step short enough that f cannot oscillate unseen within it
 */
record Winding(UnaryOperator<Complex> logarithm, double step) {
  /** A zero close to an edge changes log f by more than this over one of two adjacent steps. */
  private static final double LARGEST_CHANGE = 0.6;

  private static final int DEEPEST = 40;

  /** The turns of f along a rectangle's edge, which starts from its left bottom to the right. */
  int around(double left, double right, double bottom, double top) {
    double turn =
        edge(new Complex(left, bottom), new Complex(right, bottom))
            + edge(new Complex(right, bottom), new Complex(right, top))
            + edge(new Complex(right, top), new Complex(left, top))
            + edge(new Complex(left, top), new Complex(left, bottom));
    return Double.isNaN(turn) ? 1 : (int) Math.rint(turn / (2 * Math.PI));
  }

  /** The change of arg f along a straight line. */
  private double edge(Complex from, Complex to) {
    Complex span = to.minus(from);
    int pieces = (int) Math.ceil(span.abs() / step);
    double turn = 0;
    Complex start = from;
    Complex atStart = logarithm.apply(from);
    for (int i = 1; i <= pieces; i++) {
      Complex end = i == pieces ? to : from.plus(span.times((double) i / pieces));
      Complex atEnd = logarithm.apply(end);
      turn += follow(start, atStart, end, atEnd, 0);
      start = end;
      atStart = atEnd;
    }
    return turn;
  }

  private double follow(Complex from, Complex atFrom, Complex to, Complex atTo, int depth) {
    Complex middle = from.plus(to).times(0.5);
    Complex atMiddle = logarithm.apply(middle);
    Complex first = change(atFrom, atMiddle);
    Complex second = change(atMiddle, atTo);
    if (depth < DEEPEST && Math.max(first.abs(), second.abs()) > LARGEST_CHANGE) {
      return follow(from, atFrom, middle, atMiddle, depth + 1)
          + follow(middle, atMiddle, to, atTo, depth + 1);
    }
    return first.im() + second.im();
  }

  private static Complex change(Complex from, Complex to) {
    double turn = to.im() - from.im();
    return new Complex(to.re() - from.re(), turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI)));
  }
}
