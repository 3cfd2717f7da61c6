package org.layeredfmm.internal.math;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.layeredfmm.model.Complex;

/**
 * Encloses the zeros of an analytic function in a sector, by the argument principle and bisection.
 * Points are apex + e^(u + iφ), and the sector has the real axis as one edge.
 */
public final class ZeroSearch {
  /** Cells are narrowed to this width in u, and to this share of their angle from the axis. */
  private static final double WIDTH = 0.05;

  private static final double ANGLE_SHARE = 0.3;

  /** A cell on the axis is narrowed to this angle. */
  private static final double LEAST_ANGLE = 1e-4;

  /** A zero close to an edge changes log f by more than this over one of two adjacent steps. */
  private static final double LARGEST_CHANGE = 0.6;

  private static final int DEEPEST = 40;

  private final UnaryOperator<Complex> logarithm;
  private final double apex;
  private final double step;
  private final List<Complex> found = new ArrayList<>();

  private ZeroSearch(UnaryOperator<Complex> logarithm, double apex, double step) {
    this.logarithm = logarithm;
    this.apex = apex;
    this.step = step;
  }

  /**
   * Returns, for each cluster of zeros, a point no further left and no further from the real axis.
   *
   * @param logarithm any branch of log f
   * @param angle the sector's other edge, positive or negative, less than a right angle
   * @param step a step in u and φ short enough that f cannot oscillate unseen within it
   */
  public static List<Complex> inSector(
      UnaryOperator<Complex> logarithm,
      double apex,
      double innerRadius,
      double outerRadius,
      double angle,
      double step) {
    ZeroSearch search = new ZeroSearch(logarithm, apex, step);
    search.narrow(Math.log(innerRadius), Math.log(outerRadius), 0, angle);
    return search.found;
  }

  private void narrow(double inner, double outer, double near, double far) {
    double turn =
        edge(new Complex(inner, near), new Complex(outer, near))
            + edge(new Complex(outer, near), new Complex(outer, far))
            + edge(new Complex(outer, far), new Complex(inner, far))
            + edge(new Complex(inner, far), new Complex(inner, near));
    if (Math.abs(turn) < Math.PI) {
      return;
    }
    if (outer - inner > WIDTH) {
      double middle = (inner + outer) / 2;
      narrow(inner, middle, near, far);
      narrow(middle, outer, near, far);
    } else if (Math.abs(far - near) > Math.max(LEAST_ANGLE, ANGLE_SHARE * Math.abs(near))) {
      double middle = near == 0 ? far / 4 : (near + far) / 2;
      narrow(inner, outer, near, middle);
      narrow(inner, outer, middle, far);
    } else {
      found.add(
          new Complex(apex + Math.exp(outer) * Math.cos(near), Math.exp(inner) * Math.sin(near)));
    }
  }

  /** The change of arg f along a straight line in (u, φ). */
  private double edge(Complex from, Complex to) {
    Complex span = to.minus(from);
    int pieces = (int) Math.ceil(span.abs() / step);
    double turn = 0;
    Complex start = from;
    Complex atStart = valueAt(from);
    for (int i = 1; i <= pieces; i++) {
      Complex end = i == pieces ? to : from.plus(span.times((double) i / pieces));
      Complex atEnd = valueAt(end);
      turn += follow(start, atStart, end, atEnd, 0);
      start = end;
      atStart = atEnd;
    }
    return turn;
  }

  private double follow(Complex from, Complex atFrom, Complex to, Complex atTo, int depth) {
    Complex middle = from.plus(to).times(0.5);
    Complex atMiddle = valueAt(middle);
    Complex first = change(atFrom, atMiddle);
    Complex second = change(atMiddle, atTo);
    if (depth < DEEPEST && Math.max(first.abs(), second.abs()) > LARGEST_CHANGE) {
      return follow(from, atFrom, middle, atMiddle, depth + 1)
          + follow(middle, atMiddle, to, atTo, depth + 1);
    }
    return first.im() + second.im();
  }

  private Complex valueAt(Complex polar) {
    return logarithm.apply(polar.exp().plus(apex));
  }

  private static Complex change(Complex from, Complex to) {
    double turn = to.im() - from.im();
    return new Complex(to.re() - from.re(), turn - 2 * Math.PI * Math.rint(turn / (2 * Math.PI)));
  }
}
