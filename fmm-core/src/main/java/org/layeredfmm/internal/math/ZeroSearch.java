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

  private final Winding winding;
  private final double apex;
  private final List<Complex> found = new ArrayList<>();

  private ZeroSearch(UnaryOperator<Complex> logarithm, double apex, double step) {
    winding = new Winding(polar -> logarithm.apply(polar.exp().plus(apex)), step);
    this.apex = apex;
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
    if (winding.around(inner, outer, near, far) == 0) {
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
}
