package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.green.Stretch.Node;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.math.DoubleExponential;
import org.layeredfmm.model.Complex;

/**
 * One smooth piece of a contour with its nested quadrature rules.
 *
 * <p>A piece for J is kρ = start + unit (s − i (1 − e^(−s))): it leaves at −45° and levels off one
 * unit lower. A piece for a Hankel function is the ray kρ = start + unit s e^(i angle).
 *
 * @param map the change of variable s(t)
 * @param step the step in t of level 0; each further level halves it
 */
record Segment(
    Bessel.Kind kind,
    Complex start,
    double unit,
    double angle,
    DoubleExponential map,
    double step) {
  /** Some of the nodes that a level adds. */
  private record Run(Segment segment, int level, int first, int count) implements Stretch {
    @Override
    public Bessel.Kind kind() {
      return segment.kind;
    }

    @Override
    public Node node(int index) {
      return segment.node(level, first + index);
    }
  }

  private static final int LONGEST_STRETCH = 1024;

  List<Stretch> stretches(int level) {
    List<Stretch> stretches = new ArrayList<>();
    int count = nodeCount(level);
    for (int first = 0; first < count; first += LONGEST_STRETCH) {
      stretches.add(new Run(this, level, first, Math.min(LONGEST_STRETCH, count - first)));
    }
    return stretches;
  }

  /** Returns the same piece with nodes spread evenly in log |kρ − start| down to this offset. */
  Segment resolving(double offset) {
    double nepers = Math.ceil(Math.max(1, Math.log(unit / offset)));
    return new Segment(kind, start, unit, angle, map.withApproach(nepers), step);
  }

  double stepAt(int level) {
    return Math.scalb(step, -level);
  }

  /** Returns the number of nodes that a level adds to those before it. */
  int nodeCount(int level) {
    double intervals = Math.ceil((map.last() - map.first()) / step);
    return (int) (level == 0 ? intervals + 1 : Math.scalb(intervals, level - 1));
  }

  private Node node(int level, int index) {
    DoubleExponential.Point point =
        map.at(map.first() + stepAt(level) * (level == 0 ? index : 2 * index + 1));
    double speed = unit * point.slope();
    if (kind == Bessel.Kind.J) {
      Complex slope = new Complex(speed, -speed * Math.exp(-point.position()));
      return new Node(bent(point.position()), slope);
    }
    Complex direction = new Complex(0, angle).exp();
    return new Node(
        start.plus(direction.times(unit * point.position())), direction.times(speed / 2));
  }

  /** Returns where a closed piece for J ends. */
  Complex end() {
    return bent(map.end());
  }

  private Complex bent(double s) {
    return start.plus(new Complex(unit * s, unit * Math.expm1(-s)));
  }
}
