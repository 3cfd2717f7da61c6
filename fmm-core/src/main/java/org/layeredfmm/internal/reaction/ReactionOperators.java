package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/** Builds the tables of one component's translations, or finds them in the job's cache. */
record ReactionOperators(
    ReactionComponent component,
    Sommerfeld sommerfeld,
    Basis targets,
    Basis sources,
    Heights targetHeights,
    Heights sourceHeights,
    List<FieldCoupling> couplings,
    double range) {
  /** The quadrature's share of a translation's tolerance. */
  private static final double QUADRATURE_SHARE = 0.03;

  /** A table's share, as the root mean square between the surfaces of two boxes' cylinders. */
  private static final double TABLE_SHARE = 1;

  /** Below this, nothing is left out but rounding errors. */
  private static final double FINEST = 1e-15;

  /** Maps, norms and moments are built for multiples of this order, so that they are shared. */
  private static final int ORDER_STEP = 4;

  /** The heights of a box's points are rounded outward to such parts of its side. */
  private static final int HEIGHT_STEPS = 16;

  /** The least and the greatest height of the points at one end. */
  record Heights(double low, double high) {
    static Heights of(double... ends) {
      return new Heights(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
    }
  }

  /** Translations that share a table: the same level, horizontal distance and rows of boxes. */
  record Case(int level, int rhoSquared, int targetRow, int sourceRow) {
    static Case of(Offset offset) {
      int targetRow = offset.targetRow();
      return new Case(offset.level(), offset.rhoSquared(), targetRow, offset.dz() - 1 - targetRow);
    }

    boolean holds(Offset offset) {
      return level == offset.level()
          && rhoSquared == offset.rhoSquared()
          && targetRow == offset.targetRow()
          && targetRow + sourceRow + 1 == offset.dz();
    }

    Separation centres(double side) {
      return new Separation(
          side * Math.sqrt(rhoSquared), side * (targetRow + 0.5), side * (sourceRow + 0.5));
    }
  }

  /**
   * What the translations of a case ask of their table.
   *
   * @param levelOrder the highest order at their level, for which one norm serves all tables
   */
  record TableDemand(int order, double tolerance, int uses, int levelOrder) {}

  private record BothTables(List<TranslationTable> byPolarisation) implements OperatorCache.Table {
    @Override
    public long bytes() {
      return byPolarisation.stream().mapToLong(TranslationTable::bytes).sum();
    }
  }

  private record TablesKey(
      ReactionComponent component,
      Case where,
      TableDemand demand,
      double tolerance,
      List<FieldCoupling> couplings) {}

  private record MapsKey(Scale scale, ChebyshevScale chebyshev, int order) {}

  private record MomentsKey(
      ReactionComponent component,
      Case where,
      int order,
      double tolerance,
      List<FieldCoupling> couplings) {}

  /** Whether one polarisation is the weaker for every field and dipole at hand, in a small box. */
  boolean hasWeakPolarisation() {
    return couplings.size() == 1 && !couplings.get(0).isCrossed();
  }

  /** The maps between the sources' or the targets' expansions and their spectra. */
  SpectrumMaps maps(boolean source, int level, int order) {
    Scale scale = new Scale((source ? sources : targets).wavenumber(), targets.grid().side(level));
    MapsKey key = new MapsKey(scale, chebyshev(level), roundUp(order));
    return targets
        .cache()
        .get(key, SpectrumMaps.class, () -> new SpectrumMaps(scale, key.chebyshev, key.order));
  }

  private BoxNorm norm(boolean source, int level, int row, int order) {
    Basis basis = source ? sources : targets;
    Heights heights = source ? sourceHeights : targetHeights;
    double side = basis.grid().side(level);
    double low = Math.min(1, Math.max(0, heights.low / side - row));
    double high = Math.min(1, Math.max(0, heights.high / side - row));
    if (heights.low < heights.high) {
      low = Math.floor(low * HEIGHT_STEPS) / HEIGHT_STEPS;
      high = Math.ceil(high * HEIGHT_STEPS) / HEIGHT_STEPS;
    }
    BoxShape shape =
        new BoxShape(
            new Scale(basis.wavenumber(), side),
            basis.impedance(),
            chebyshev(level),
            low,
            high,
            has(source, false),
            has(source, true),
            roundUp(order));
    return targets
        .cache()
        .get(shape, BoxNorm.class, () -> new BoxNorm(shape, maps(source, level, order)));
  }

  private boolean has(boolean source, boolean magnetic) {
    return couplings.stream()
        .anyMatch(each -> (source ? each.magneticSource() : each.magneticField()) == magnetic);
  }

  /**
   * With loss, the field between two boxes' farthest points is weaker than that between their
   * centres. A fixed order is to show its own error alone.
   */
  private double strictness(int level) {
    double loss = targets.wavenumber().im() + sources.wavenumber().im();
    return targets.truncations().get(0).isFixed()
        ? 0
        : StrictMath.exp(-loss * targets.grid().side(level));
  }

  private static int roundUp(int order) {
    return (order + ORDER_STEP - 1) / ORDER_STEP * ORDER_STEP;
  }

  /**
   * The tables of a case, by polarisation. A plan keeps those that have many uses. The others are
   * large and quickly made, and last until the maker's next use.
   */
  List<TranslationTable> tables(Case where, TableDemand demand, TableMaker maker) {
    if (!TableMaker.isFactored(demand.order, demand.uses)) {
      return make(where, demand, maker);
    }
    TablesKey key = new TablesKey(component, where, demand, targets.tolerance(), couplings);
    return targets
        .cache()
        .keep(key, BothTables.class, () -> new BothTables(make(where, demand, new TableMaker())))
        .byPolarisation;
  }

  private List<TranslationTable> make(Case where, TableDemand demand, TableMaker maker) {
    BoxNorm from = norm(true, where.level, where.sourceRow, demand.levelOrder);
    BoxNorm to = norm(false, where.level, where.targetRow, demand.levelOrder);
    SpectralTable table = new SpectralTable(moments(where, roundUp(demand.order)), demand.order);
    Separation centres = where.centres(targets.grid().side(where.level));
    PairSizes unit = new ReactionPairSizes(this);
    unit.measure(centres.rho(), centres.targetHeight(), centres.sourceHeight());
    double share = Math.max(FINEST, TABLE_SHARE * strictness(where.level) * demand.tolerance);
    // By reciprocity, a field is this factor times the table between two dipoles' spectra.
    double k = targets.wavenumber().abs();
    double toField = 4 * Math.PI / (k * k * targets.impedance().abs());
    List<TranslationTable> tables = new ArrayList<>();
    for (int polarisation = 0; polarisation < SpectralBasis.POLARISATIONS; polarisation++) {
      BoxNorm.Family source = from.family(polarisation);
      BoxNorm.Family target = to.family(polarisation);
      double allowed = Double.POSITIVE_INFINITY;
      for (FieldCoupling coupling : couplings) {
        double strength =
            to.strengths[coupling.magneticField() ? 1 : 0][polarisation]
                * from.strengths[coupling.magneticSource() ? 1 : 0][polarisation];
        double size = Math.max(Sommerfeld.UNDERFLOW, unit.sizes[PairSizes.place(coupling)]);
        allowed = Math.min(allowed, share * (size / (toField * strength)));
      }
      tables.add(
          maker.make(table, polarisation, demand.order, source, target, allowed, demand.uses));
    }
    return tables;
  }

  /** A component shares them with its reverse. In one material only the sum of the rows counts. */
  private SommerfeldMoments moments(Case where, int order) {
    boolean reversed = component.target().rank() > component.source().rank();
    int targetRow = reversed ? where.sourceRow : where.targetRow;
    int rows = where.targetRow + where.sourceRow;
    int share = targets.wavenumber().equals(sources.wavenumber()) ? rows : targetRow;
    MomentsKey key =
        new MomentsKey(
            reversed ? component.reversed() : component,
            new Case(where.level, where.rhoSquared, share, rows - share),
            order,
            targets.tolerance(),
            couplings);
    SommerfeldMoments moments =
        targets.cache().get(key, SommerfeldMoments.class, () -> integrate(key));
    if (!reversed) {
      return moments;
    }
    // μ′·σ/k_z′ is the same both ways, and a moment has σ/(k′·k_z′).
    Medium medium = component.medium();
    Complex from = medium.permeability(component.source().layer()).times(sources.wavenumber());
    Complex to = medium.permeability(component.target().layer()).times(targets.wavenumber());
    return moments.reversed(to.over(from));
  }

  private SommerfeldMoments integrate(MomentsKey key) {
    Separation offset = key.where.centres(targets.grid().side(key.where.level));
    Nodes nodes =
        sommerfeld.rule(
            key.component,
            RadialFunctions.withReciprocals(couplings),
            List.of(offset),
            2 * key.order,
            QUADRATURE_SHARE * key.tolerance);
    Complex sourceK = component.medium().wavenumber(key.component.source().layer());
    return new SommerfeldMoments(nodes, offset, sourceK, chebyshev(key.where.level), key.order);
  }

  private ChebyshevScale chebyshev(int level) {
    return ChebyshevScale.of(
        Math.max(targets.wavenumber().abs(), sources.wavenumber().abs()),
        targets.grid().side(level));
  }
}
