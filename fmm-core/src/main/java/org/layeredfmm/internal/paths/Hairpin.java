package org.layeredfmm.internal.paths;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.green.Densities;
import org.layeredfmm.model.Complex;

/**
 * A path that comes down the left side of an upright cut, passes below its start and rises again.
 *
 * @param left with {@code right} and {@code bottom}, where it runs in the kρ plane
 */
record Hairpin(double left, double right, double bottom) {
  /** Hairpins that keep a clearance from some points, from left to right. Close ones are merged. */
  static List<Hairpin> around(List<Complex> points, double clearance) {
    List<Hairpin> hairpins = new ArrayList<>();
    for (Complex point : points.stream().sorted(Comparator.comparingDouble(Complex::re)).toList()) {
      double left = point.re() - clearance;
      double bottom = point.im() - clearance;
      if (!hairpins.isEmpty() && left < hairpins.get(hairpins.size() - 1).right + clearance) {
        Hairpin before = hairpins.remove(hairpins.size() - 1);
        left = before.left;
        bottom = Math.min(bottom, before.bottom);
      }
      hairpins.add(new Hairpin(left, point.re() + clearance, bottom));
    }
    return hairpins;
  }

  /** The point of its bottom that is nearest to the imaginary axis. */
  Complex nearestToOrigin() {
    return new Complex(Math.max(left, Math.min(0, right)), bottom);
  }

  boolean encloses(Complex point) {
    return left < point.re() && point.re() < right && point.im() > bottom;
  }

  /** On its sides, nodes are spread evenly in the logarithm of the height. */
  List<PathPiece> pieces(Densities densities, double top, double clearance) {
    double length = Math.log1p((top - bottom) / clearance);
    List<PathPiece> pieces = new ArrayList<>();
    pieces.add(
        PathPiece.line(
            densities::continued, new Complex(left, bottom), new Complex(right, bottom), 0));
    for (int sign : new int[] {-1, 1}) {
      pieces.add(
          PathPiece.curve(
              densities::continued,
              t ->
                  new Complex(sign < 0 ? left : right, bottom + clearance * Math.expm1(length * t)),
              t -> new Complex(0, sign * clearance * length * Math.exp(length * t)),
              1));
    }
    return pieces;
  }
}
