package org.layeredfmm.internal.scatter;

import java.util.List;
import java.util.function.UnaryOperator;
import org.layeredfmm.model.Complex;

/**
 * The conjugate orthogonal conjugate residual method for x − Kx = b, where K is symmetric under
 * {@link FieldSpace#reaction}. It keeps a handful of vectors however long it runs. It can break
 * down: circularly polarised light on a round body has no reaction with itself.
 */
final class Cocr {
  /** The residual need not fall in each step. It has stalled after this many without a new low. */
  private static final int PATIENCE = 100;

  /** It has broken down if it rises this far above its low. */
  private static final double BREAKDOWN = 1e3;

  private static final Complex MINUS_ONE = Complex.real(-1);

  private Cocr() {}

  /** Returns the best x that it met before it converged, stalled or broke down. */
  static <V> V solve(FieldSpace<V> space, UnaryOperator<V> coupling, V b, Convergence convergence) {
    V r = space.combine(List.of(b), Complex.ONE);
    V best = space.combine(List.of(b), Complex.ZERO);
    V x = best;
    V p = space.combine(List.of(b), Complex.ZERO);
    V ap = space.combine(List.of(b), Complex.ZERO);
    Complex previous = Complex.ONE;
    double least = space.norm(b);
    for (int idle = 0; idle < PATIENCE; idle++) {
      V coupled = coupling.apply(r);
      V ar = space.replace(coupled, space.plus(r, MINUS_ONE, coupled));
      Complex current = space.reaction(r, ar);
      Complex beta = current.over(previous);
      previous = current;
      p = space.replace(p, space.plus(r, beta, p));
      ap = space.replace(ap, space.plus(ar, beta, ap));
      space.release(ar);
      Complex alpha = current.over(space.reaction(ap, ap));
      if (!Double.isFinite(alpha.abs())) {
        break;
      }
      V moved = space.plus(x, alpha, p);
      x = x.equals(best) ? moved : space.replace(x, moved);
      r = space.replace(r, space.plus(r, alpha.times(-1), ap));
      double norm = space.norm(r);
      if (norm < least) {
        least = norm;
        best = space.replace(best, x);
        idle = -1;
      }
      if (!convergence.continuesAfter(norm) || norm > BREAKDOWN * least) {
        break;
      }
    }
    for (V spent : x.equals(best) ? List.of(r, p, ap) : List.of(r, p, ap, x)) {
      space.release(spent);
    }
    return best;
  }
}
