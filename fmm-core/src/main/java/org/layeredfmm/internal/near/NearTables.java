package org.layeredfmm.internal.near;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;

/**
 * The interpolation tables of one job's reaction components, built patch by patch as pairs need
 * them. Thread-safe; a sum's bits do not depend on what has been built before.
 */
public final class NearTables {
  private static final int HEAP_PARTS_FOR_SERIES = 6;
  private static final int HEAP_PARTS_FOR_PARTS = 32;

  /** What a cache entry and its patch take. */
  private static final int ENTRY_BYTES = 400;

  // Nanoseconds a pair: for finding its patch, for applying one coupling, and for one of its terms.
  private static final double ROUTING_COST = 8;
  private static final double COUPLING_COST = 5;
  private static final double TERM_COST = 0.5;

  // The same for one coupling and one term on a plane chart.
  private static final double PLANE_COUPLING_COST = 1.5;
  private static final double PLANE_TERM_COST = 0.25;

  /** From this tolerance on, rounding to a float errs about as dropping one more term does. */
  private static final double LEAST_FOR_FLOATS = 2e-7;

  private record PartKey(Patch fitted, Patch part) {}

  /** Whether a pair's functions get only the digits of a float. */
  final boolean roundsFunctions;

  private final RadialFunctions functions;
  private final Fitter fitter;
  private final PlaneFitter planeFitter;
  private final double digits;
  private final ToIntFunction<ReactionComponent> sums;
  private final BoundedCache<Patch, Fit> fits =
      new BoundedCache<>(
          HEAP_PARTS_FOR_SERIES,
          fit -> ENTRY_BYTES + (fit instanceof Series series ? series.bytes() : 0));
  private final BoundedCache<PartKey, Series> parts =
      new BoundedCache<>(HEAP_PARTS_FOR_PARTS, series -> ENTRY_BYTES + series.bytes());

  private final BoundedCache<PlaneChart, Optional<PlaneSeries>> planeSeries =
      new BoundedCache<>(
          HEAP_PARTS_FOR_PARTS, series -> ENTRY_BYTES + series.map(PlaneSeries::bytes).orElse(0L));

  /**
   * Prepares tables for some kinds of dipole and of field.
   *
   * @param tolerance the error allowed, relative to each pair's own field
   * @param sums how many will be opened for a component and its reverse together
   */
  public NearTables(
      Sommerfeld sommerfeld,
      double tolerance,
      List<FieldCoupling> couplings,
      ToIntFunction<ReactionComponent> sums) {
    this.sums = sums;
    functions = new RadialFunctions(couplings);
    fitter = new Fitter(sommerfeld, functions, tolerance);
    planeFitter = new PlaneFitter(sommerfeld, functions, tolerance);
    digits = -Math.log10(tolerance);
    roundsFunctions = tolerance >= LEAST_FOR_FLOATS;
  }

  /**
   * Starts a sum over pairs of these points, given by x, y and height. All sums that share a slot
   * must be given the same pairs in the same order.
   *
   * @param mutual whether both ends are the same points, and each pair acts both ways. A source
   *     that is one of a call's own targets then counts only at those that do not precede it.
   */
  public NearPairs open(
      ReactionComponent component,
      double[] targetX,
      double[] targetY,
      double[] targetHeights,
      double[] sourceX,
      double[] sourceY,
      double[] sourceHeights,
      List<PairVectors> sets,
      boolean mutual,
      StoreSlot slot) {
    // A component and its reverse share one table.
    boolean reversed =
        functions.areReciprocal() && component.target().rank() > component.source().rank();
    BatchFields fields = new BatchFields(functions.couplings(), reversed, mutual, sets);
    KeptBatches kept = slot.find(KeptBatches.class);
    if (kept != null) {
      return kept.replay(fields);
    }
    Chart chart =
        reversed
            ? Chart.of(component.reversed(), sourceHeights, targetHeights)
            : Chart.of(component, targetHeights, sourceHeights);
    PairEnd targets = new PairEnd(chart, !reversed, targetX, targetY, targetHeights);
    PairEnd sources = new PairEnd(chart, reversed, sourceX, sourceY, sourceHeights);
    return new PairRecorder(
        slot,
        roundsFunctions,
        fields,
        sink -> new PatchSum(this, chart, reversed, mutual, targets, sources, sink));
  }

  /** Returns the series for a chart, if one meets the tolerance. */
  public Optional<PlaneSeries> plane(PlaneChart chart) {
    return planeSeries.get(chart, planeFitter::fit);
  }

  /**
   * Returns about how many nanoseconds a pair of these points takes, once tables are built, if no
   * pair is further apart than the reach.
   */
  public double pairCost(
      ReactionComponent component,
      double[] targetHeights,
      double[] sourceHeights,
      double reach,
      boolean rounded) {
    // Most pairs fall into parts of divided patches.
    double degree = 0.8 * digits + 2;
    double patches = cost(Chart.of(component, targetHeights, sourceHeights).dimensions(), degree);
    if (!PlaneChart.holds(targetHeights, sourceHeights)) {
      return patches;
    }
    double planeDegree =
        digits
                * new PlaneChart(component, targetHeights[0], sourceHeights[0], reach)
                    .degreesPerDigit()
            + 2;
    double plane =
        Math.min(
            patches,
            (rounded ? 0.5 : 1)
                * (PLANE_COUPLING_COST + PLANE_TERM_COST * planeDegree)
                * functions.couplings().size());
    // The weak reflection of magnetic fields from a dielectric often defeats the fit.
    return functions.couplings().equals(List.of(FieldCoupling.E_FROM_Q))
        ? plane
        : Math.sqrt(plane * patches);
  }

  private double cost(int dimensions, double degree) {
    double terms =
        switch (dimensions) {
          case 1 -> degree;
          case 2 -> 0.3 * degree * degree;
          default -> 0.12 * degree * degree * degree;
        };
    return ROUTING_COST + (COUPLING_COST + TERM_COST * terms) * functions.couplings().size();
  }

  RadialFunctions functions() {
    return functions;
  }

  Fit fit(Patch patch, Recycler arrays) {
    return fits.get(patch, uses(patch), absent -> fitter.fit(patch, arrays));
  }

  /** A part's series, from that of the fitted patch in which it lies. */
  Series restricted(Series whole, Patch fitted, Patch part, SeriesBatch room) {
    return parts.get(
        new PartKey(fitted, part), uses(part), absent -> whole.restricted(fitted, part, room));
  }

  Nodes rule(Patch patch) {
    return fitter.rule(patch);
  }

  double[] integrate(ReactionComponent component, Separation pair) {
    return fitter.integrate(component, pair);
  }

  private int uses(Patch patch) {
    return sums.applyAsInt(patch.chart().component());
  }
}
