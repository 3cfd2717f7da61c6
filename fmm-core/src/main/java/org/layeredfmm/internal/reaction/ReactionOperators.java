package org.layeredfmm.internal.reaction;

import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;

/** Builds the tables of one component's translations, or finds them in the job's cache. */
record ReactionOperators(
    ReactionComponent component,
    Sommerfeld sommerfeld,
    Basis targets,
    Basis sources,
    List<FieldCoupling> couplings) {
  /** The quadrature's share of a term's tolerance. */
  private static final double QUADRATURE_SHARE = 0.03;

  /** Series are built for multiples of this order, and serve all lower ones. */
  private static final int ORDER_STEP = 8;

  /** Translations that share a table: the same level, horizontal distance and rows of boxes. */
  record Case(int level, int rhoSquared, int targetRow, int sourceRow) {}

  /** The integrals of one case. */
  record Integrals(SommerfeldMoments moments, Polarisations polarisations, double tolerance)
      implements OperatorCache.Table {
    @Override
    public long bytes() {
      return moments.bytes();
    }
  }

  private record IntegralsKey(
      ReactionComponent component, Case where, int order, double tolerance, FieldCoupling first) {}

  private record SeriesKey(Scale scale, ChebyshevScale chebyshev, int order, boolean source) {}

  Integrals integrals(Case where, int order) {
    // Partitions ask for slightly different orders; rounding lets them share.
    int built = order + order % 2;
    return targets
        .cache()
        .get(
            new IntegralsKey(component, where, built, targets.tolerance(), couplings.get(0)),
            Integrals.class,
            () -> integrate(where, built));
  }

  /** Whether one polarisation may be the weaker for every field and dipole at hand. */
  boolean hasWeakPolarisation() {
    return couplings.size() == 1
        && !couplings.get(0).isCrossed()
        && !targets.truncations().get(0).isFixed();
  }

  /** The order to which one of a {@link SpectralTable}'s blocks is applied. */
  int blockOrder(Integrals integrals, int block, int order) {
    boolean weak =
        hasWeakPolarisation() && SpectralTable.isTm(block) == couplings.get(0).magneticField();
    return weak ? integrals.polarisations.weakOrder(order, integrals.tolerance) : order;
  }

  LegendreSeries series(int level, int order, boolean source) {
    Scale scale = new Scale((source ? sources : targets).wavenumber(), targets.grid().side(level));
    ChebyshevScale chebyshev = chebyshev(level);
    int built = (order + ORDER_STEP - 1) / ORDER_STEP * ORDER_STEP;
    return targets
        .cache()
        .get(
            new SeriesKey(scale, chebyshev, built, source),
            LegendreSeries.class,
            () -> new LegendreSeries(scale, chebyshev, built, source));
  }

  private Integrals integrate(Case where, int order) {
    double side = targets.grid().side(where.level);
    Separation offset =
        new Separation(
            side * Math.sqrt(where.rhoSquared),
            side * (where.targetRow + 0.5),
            side * (where.sourceRow + 0.5));
    double tolerance = targets.tolerance();
    Nodes nodes =
        sommerfeld.rule(
            component,
            offset.rho(),
            offset.rho(),
            offset.targetHeight(),
            offset.sourceHeight(),
            2 * order,
            QUADRATURE_SHARE * tolerance);
    return new Integrals(
        new SommerfeldMoments(nodes, offset, sources.wavenumber(), chebyshev(where.level), order),
        new Polarisations(
            nodes,
            offset,
            targets.wavenumber(),
            sources.wavenumber(),
            couplings.get(0).magneticField(),
            order),
        tolerance);
  }

  private ChebyshevScale chebyshev(int level) {
    return ChebyshevScale.of(
        Math.max(targets.wavenumber().abs(), sources.wavenumber().abs()),
        targets.grid().side(level));
  }
}
