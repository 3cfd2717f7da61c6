package org.layeredfmm.internal.accuracy;

import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Medium;

/**
 * Repeats a sum, ever more precisely and only at the targets that need it, until its estimated
 * error meets a goal or doubles can do no better.
 *
 * <p>Where fields cancel, a rough pass gives mostly its own error. Its estimate then exceeds its
 * result, so it is never taken for right.
 */
public final class ErrorControl {
  /** Computes fields. Each call returns the tally of all targets, with the best fields so far. */
  @FunctionalInterface
  public interface Refiner {
    ErrorTally refine(Precision precision, Shortfall targets);
  }

  /** A pass aims this far below the goal, since one more would cost far more than a digit does. */
  private static final double MARGIN = 2;

  /** Quadratures take about twenty seconds for this many pairs. */
  private static final long MOST_QUADRATURES = 20_000;

  private final double goal;
  private final long mostTargetsByQuadrature;

  /** For sums over so many sources. */
  public ErrorControl(Medium medium, long sources, double goal) {
    this.goal = goal;
    // Quadratures cure only the cancellation beside a wall.
    boolean anyWall =
        Surface.all(medium).stream().anyMatch(surface -> Wall.at(medium, surface).isPresent());
    mostTargetsByQuadrature = anyWall ? MOST_QUADRATURES / Math.max(1, sources) : 0;
  }

  /** Goes on from a first pass, and returns the last tally. */
  public ErrorTally converge(Precision first, ErrorTally afterFirst, Refiner refiner) {
    Precision precision = first;
    ErrorTally tally = afterFirst;
    Shortfall shortfall = new Shortfall(tally, goal);
    boolean stalled = false;
    while (shortfall.count() > 0 && !precision.byQuadrature()) {
      double factor = MARGIN * shortfall.excess();
      if (!stalled && precision.canShrinkBy(factor)) {
        precision = precision.tightened(factor);
      } else if (shortfall.count() <= mostTargetsByQuadrature) {
        precision = Precision.QUADRATURE;
      } else if (!precision.equals(Precision.FINEST)) {
        precision = Precision.FINEST;
      } else {
        break;
      }
      tally = refiner.refine(precision, shortfall);
      Shortfall left = new Shortfall(tally, goal);
      // Rounding does not yield to a tighter tolerance, so small steps would be wasted.
      stalled = 2 * left.count() > shortfall.count() && 2 * left.excess() > shortfall.excess();
      shortfall = left;
    }
    return tally;
  }
}
