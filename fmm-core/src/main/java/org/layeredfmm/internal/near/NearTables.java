package org.layeredfmm.internal.near;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.green.Coupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Sommerfeld;

/**
 * The interpolation tables of one job's reaction components, built patch by patch as pairs need
 * them. Thread-safe; a sum's bits do not depend on what has been built before.
 */
public final class NearTables {
  private static final int HEAP_PARTS_FOR_SERIES = 6;
  private static final int HEAP_PARTS_FOR_RULES = 32;

  /** What a cache entry and its patch take. */
  private static final int ENTRY_BYTES = 400;

  // Estimate: nanoseconds a pair for finding its patch, for applying one coupling, and for one
  // coefficient of a series.
  private static final double ROUTING_COST = 10;
  private static final double COUPLING_COST = 11;
  private static final double COEFFICIENT_COST = 0.05;

  private final RadialFunctions functions;
  private final Fitter fitter;
  private final double digits;
  private final BoundedCache<Patch, Fit> fits = new BoundedCache<>(HEAP_PARTS_FOR_SERIES);
  private final BoundedCache<Patch, Nodes> rules = new BoundedCache<>(HEAP_PARTS_FOR_RULES);

  /**
   * Prepares tables for the given kinds of dipole (q, m) and of field (E, H).
   *
   * @param tolerance the error allowed, relative to each pair's own field
   */
  public NearTables(
      Sommerfeld sommerfeld, double tolerance, boolean q, boolean m, boolean e, boolean h) {
    functions = new RadialFunctions(Coupling.between(q, m, e, h));
    fitter = new Fitter(sommerfeld, functions, tolerance);
    digits = -Math.log10(tolerance);
  }

  /**
   * Starts a sum over pairs of these points, given by x, y and height. Moments and fields are in
   * the canonical frames, six doubles a point; the kinds named at construction must not be null.
   */
  public PairSum open(
      ReactionComponent component,
      double[] targetX,
      double[] targetY,
      double[] targetHeights,
      double[] sourceX,
      double[] sourceY,
      double[] sourceHeights,
      double @Nullable [] q,
      double @Nullable [] m,
      double @Nullable [] e,
      double @Nullable [] h) {
    // A component and its reverse share one table.
    boolean reversed =
        functions.areReciprocal() && component.target().rank() > component.source().rank();
    return new PairSum(
        this,
        reversed
            ? Chart.of(component.reversed(), sourceHeights, targetHeights)
            : Chart.of(component, targetHeights, sourceHeights),
        reversed,
        new PairSum.End(targetX, targetY, targetHeights, e, h),
        new PairSum.End(sourceX, sourceY, sourceHeights, q, m));
  }

  /** Returns about how many nanoseconds one pair of these points takes, once tables are built. */
  public double pairCost(
      ReactionComponent component, double[] targetHeights, double[] sourceHeights) {
    double degree = 1.1 * digits + 2.5;
    double terms =
        switch (Chart.of(component, targetHeights, sourceHeights).dimensions()) {
          case 1 -> degree;
          case 2 -> 0.6 * degree * degree;
          default -> 0.12 * degree * degree * degree;
        };
    return ROUTING_COST
        + COUPLING_COST * functions.couplings().size()
        + COEFFICIENT_COST * terms * 2 * functions.count();
  }

  RadialFunctions functions() {
    return functions;
  }

  Fit fit(Patch patch) {
    return fits.get(patch, this::makeFit);
  }

  Nodes rule(Patch patch) {
    return rules.get(patch, this::makeRule);
  }

  private Fit makeFit(Patch patch) {
    Fit fit = fitter.fit(patch);
    fits.charge(ENTRY_BYTES + (fit instanceof Series series ? series.bytes() : 0));
    return fit;
  }

  private Nodes makeRule(Patch patch) {
    Nodes rule = fitter.rule(patch);
    rules.charge(ENTRY_BYTES + rule.bytes());
    return rule;
  }
}
