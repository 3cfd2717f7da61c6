package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;

/**
 * Measures by how much a component's expansions converge more slowly than its orders assume.
 *
 * <p>Orders follow the singularities near the real axis. But a pole that lies 30° to 55° above it,
 * as in a film near its resonance or a resistive sheet over a ground, is not searched for. Its wave
 * is dead on arrival, and yet its terms of high degree fall only as (r / d·sin θ)ⁿ. They show in
 * the field's derivatives along z, which are one more integral.
 */
final class HiddenWaves {
  /** In sides: from a box's centre to the nearest partners, and to the others. */
  private static final double[] DISTANCES = {1.5, 3};

  private static final double HEIGHT = 0.25;
  private static final double RADIUS = 0.65;

  /** A static dipole's term of degree n is up to about this times n^1.5·(r/d)ⁿ of its field. */
  private static final double STATIC_TERM = 0.5;

  private record ExcessKey(
      ReactionComponent component, List<FieldCoupling> couplings, int level, double tolerance) {}

  private record Excess(double factor) implements OperatorCache.Table {
    @Override
    public long bytes() {
      return 100;
    }
  }

  private HiddenWaves() {}

  /** The factor, at least 1, for the translations of a leading component at one level. */
  static double excess(ReactionOperators operators, int level) {
    if (!operators.component().singularities().mayHidePoles()) {
      return 1;
    }
    Basis targets = operators.targets();
    ExcessKey key =
        new ExcessKey(operators.component(), operators.couplings(), level, targets.tolerance());
    return targets
        .cache()
        .get(
            key,
            Excess.class,
            () ->
                new Excess(
                    Arrays.stream(DISTANCES)
                        .map(rho -> measure(operators, level, rho))
                        .reduce(1, Math::max)))
        .factor;
  }

  private static double measure(ReactionOperators operators, int level, double rho) {
    ReactionComponent component = operators.component();
    double side = operators.targets().grid().side(level);
    double rise = HEIGHT + component.gap() / side;
    double squared = rho * rho + rise * rise;
    List<Truncation> ends =
        List.of(
            operators.targets().truncations().get(level),
            operators.sources().truncations().get(level));
    int order =
        ends.stream().mapToInt(end -> end.order(RADIUS, RADIUS, squared)).reduce(0, Math::max);
    int degree = Math.min(order, ReactionKernel.HIGHEST_ORDER);
    double assumed =
        STATIC_TERM
            * degree
            * Math.sqrt(degree)
            * ends.stream()
                .mapToDouble(end -> end.term(RADIUS, squared, degree))
                .reduce(0, Math::max);
    ReactionPairSizes unit = new ReactionPairSizes(operators);
    Separation separation = unit.separation(rho * side, HEIGHT * side);
    unit.measureForExpansion(
        separation.rho(), separation.targetHeight(), separation.sourceHeight());
    double[] terms =
        operators
            .sommerfeld()
            .taylorTerm(
                component,
                new RadialFunctions(operators.couplings()),
                separation,
                degree,
                RADIUS * side);
    double excess = 0;
    for (int c = 0; c < operators.couplings().size(); c++) {
      int place = PairSizes.place(operators.couplings().get(c));
      double size = unit.sizes[place] + unit.roundings[place] + Sommerfeld.UNDERFLOW;
      excess = Math.max(excess, ReactionPairSizes.mean(terms, c) / (assumed * size));
    }
    return excess;
  }
}
