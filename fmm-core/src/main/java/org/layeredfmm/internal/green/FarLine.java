package org.layeredfmm.internal.green;

import static org.layeredfmm.internal.math.FilonRule.POINTS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.math.FilonRule;
import org.layeredfmm.model.Complex;

/**
 * The path of H1 along the real axis, for pairs many wavelengths apart sideways.
 *
 * <p>The integrand there is e^(i kρ ρ) times an amplitude that is smooth except beside a
 * singularity. So the line is cut into panels on which the amplitude is a polynomial, and the fast
 * wave is integrated exactly. The number of nodes then grows with log ρ instead of ρ.
 *
 * @param start where the line begins, one unit below the real axis
 * @param length in units, a whole number
 * @param rho the middle of the range of ρ
 * @param spread the width of that range
 * @param reach the kρ from which on the heights leave nothing of the integrand
 * @param radians the most that a wave turns on its vertical ways, which sets the amplitude's noise
 */
record FarLine(
    Complex start,
    double unit,
    double length,
    double rho,
    double spread,
    double reach,
    double radians) {
  /** The waves of the range of ρ may drift apart by this many radians along a panel. */
  private static final double WIDEST_DRIFT = 12;

  /** A series has converged if its last terms are below this share of the amplitude. */
  private static final double RESOLVED = 1e-13;

  private record FilonPanel(Complex middle, double halfLength) implements Stretch {
    @Override
    public Bessel.Kind kind() {
      return Bessel.Kind.H1;
    }

    @Override
    public int count() {
      return POINTS;
    }

    @Override
    public Node node(int index) {
      return new Node(
          middle.plus(halfLength * FilonRule.node(index)), Complex.real(halfLength / 2));
    }
  }

  /** Returns where the line ends. */
  Complex end() {
    return start.plus(unit * length);
  }

  /** Returns the rule of each panel. */
  List<Nodes> rules(Probes probes, Function<Stretch, Nodes> densities) {
    List<Nodes> rules = new ArrayList<>();
    cover(0, Math.scalb(2.0, Math.getExponent(length)), probes, densities, rules);
    return rules;
  }

  /** No singularity is nearer than a unit, so a panel of one unit needs no test. */
  private void cover(
      double from,
      double units,
      Probes probes,
      Function<Stretch, Nodes> densities,
      List<Nodes> rules) {
    double left = start.re() + unit * from;
    double size = unit * units;
    if (from >= length || left > reach) {
      return;
    }
    // The Hankel function's own amplitude is singular at kρ = 0.
    if (units == 1 || (from + units <= length && size <= left && size * spread <= WIDEST_DRIFT)) {
      Nodes nodes =
          densities.apply(new FilonPanel(start.plus(unit * (from + units / 2)), size / 2));
      // Rounding moves a node by a share of kρ, which shows most on a short panel.
      double noise = Sommerfeld.ROUNDING * (radians + 4 * left / size);
      if (units == 1 || probes.arePolynomials(nodes, RESOLVED + noise)) {
        rules.add(nodes.weighted(FilonRule.weights(rho * size / 2)));
        return;
      }
    }
    cover(from, units / 2, probes, densities, rules);
    cover(from + units / 2, units / 2, probes, densities, rules);
  }
}
