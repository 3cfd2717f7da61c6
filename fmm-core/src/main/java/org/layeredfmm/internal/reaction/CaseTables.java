package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.internal.reaction.BoxNorm.Family;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;

/**
 * Builds the tables of one {@link Case} of a leading component, or finds them in the job's cache.
 */
final class CaseTables {
  /** The quadrature's share of a translation's tolerance. */
  private static final double QUADRATURE_SHARE = 0.03;

  /** Below this, nothing is left out but rounding errors, and no factors are thin. */
  private static final double FINEST = 1e-15;

  /** Tables are built for multiples of this order, so that they are shared. */
  private static final int ORDER_STEP = 2;

  private static final int FEW_USES = 1000;
  private static final int OCTAVE_STEP = 3;

  /**
   * What the translations of a case ask of their table.
   *
   * @param levelOrder the highest order at their level, for which one norm serves all tables
   */
  record TableDemand(int order, double tolerance, int uses, int levelOrder) {}

  private record MomentsKey(
      ReactionComponent component,
      int level,
      Separation centres,
      int order,
      double tolerance,
      List<FieldCoupling> couplings) {}

  /**
   * @param share the error allowed, as the root mean square between the surfaces of the two boxes'
   *     cylinders and relative to the field between their centres
   */
  private record PartsKey(
      MomentsKey moments, BoxShape source, BoxShape target, int factoredOrder, double share) {}

  /** With a part that is applied whole come the moments from which it is assembled. */
  private record KeptParts(
      List<List<TablePart>> byPolarisation, @Nullable SommerfeldMoments moments)
      implements OperatorCache.Table {
    @Override
    public long bytes() {
      long factors =
          byPolarisation.stream().flatMap(List::stream).mapToLong(TablePart::bytes).sum();
      return 500 + factors + (moments == null ? 0 : moments.bytes());
    }
  }

  private final ReactionOperators operators;
  private final OperatorCache cache;
  private final PartsKey key;
  private final TableRoom room;
  private final KeptParts kept;

  CaseTables(ReactionOperators operators, Case where, TableDemand demand, TableRoom room) {
    this.operators = operators;
    this.room = room;
    Basis targets = operators.targets();
    cache = targets.cache();
    int level = where.level();
    double share =
        Math.max(FINEST, strictness(level) * targets.slack().ofTables() * tolerance(demand));
    int order = (demand.order + ORDER_STEP - 1) / ORDER_STEP * ORDER_STEP;
    key =
        new PartsKey(
            new MomentsKey(
                operators.component(),
                level,
                centres(where),
                order,
                targets.tolerance(),
                operators.couplings()),
            operators.shape(true, level, where.sourceRow(), demand.levelOrder),
            operators.shape(false, level, where.targetRow(), demand.levelOrder),
            share > FINEST
                ? Math.min(order, TableMaker.factoredOrder(Integer.highestOneBit(demand.uses)))
                : 0,
            share);
    kept =
        cache.keep(
            key,
            KeptParts.class,
            () -> cache.get(key, operators.tasks(), KeptParts.class, () -> make(where)));
  }

  /** A table with few uses gains more from serving both directions than from all of its slack. */
  private double tolerance(TableDemand demand) {
    double least = operators.targets().tolerance();
    int octaves = Math.getExponent(demand.tolerance / least);
    return demand.uses < FEW_USES
        ? Math.scalb(least, octaves - octaves % OCTAVE_STEP)
        : demand.tolerance;
  }

  /** In one material only the sum of the heights counts. */
  private Separation centres(Case where) {
    double rho = operators.targets().grid().side(where.level()) * Math.sqrt(where.rhoSquared());
    double target = operators.targets().grid().centre(2, where.level(), where.targetRow());
    double source = operators.sources().grid().centre(2, where.level(), where.sourceRow());
    return isOneMaterial()
        ? new Separation(rho, target + source, 0)
        : new Separation(rho, target, source);
  }

  private boolean isOneMaterial() {
    return operators.targets().wavenumber().equals(operators.sources().wavenumber());
  }

  /**
   * With loss, the field between two boxes' farthest points is weaker than that between their
   * centres. A fixed order is to show its own error alone.
   */
  private double strictness(int level) {
    Basis targets = operators.targets();
    double loss = targets.wavenumber().im() + operators.sources().wavenumber().im();
    return targets.truncations().get(0).isFixed()
        ? 0
        : StrictMath.exp(-loss * targets.grid().side(level));
  }

  /** By polarisation: the parts that matter, the real one first. A plan keeps them. */
  List<List<TablePart>> parts() {
    return kept.byPolarisation;
  }

  /** The entries of a part, or those of its transpose. */
  SpectralTable entries(TablePart part, boolean transposed) {
    return Objects.requireNonNull(kept.moments)
        .table(part.polarisation(), part.imaginary(), part.order(), transposed, 1, room);
  }

  private KeptParts make(Case where) {
    SommerfeldMoments moments = moments(where);
    BoxNorm from = norm(true, key.source);
    BoxNorm to = norm(false, key.target);
    PairSizes unit = new ReactionPairSizes(operators);
    Separation centres = key.moments.centres;
    unit.measure(centres.rho(), centres.targetHeight(), centres.sourceHeight());
    // By reciprocity, a field is this factor times the table between two dipoles' spectra.
    double k = operators.targets().wavenumber().abs();
    double toField =
        4
            * Math.PI
            / (k
                * k
                * operators.targets().impedance().abs()
                * operators.sources().wavenumber().abs());
    List<List<TablePart>> all = new ArrayList<>();
    for (int polarisation = 0; polarisation < POLARISATIONS; polarisation++) {
      double allowed = Double.POSITIVE_INFINITY;
      for (FieldCoupling coupling : operators.couplings()) {
        double strength =
            to.strengths[coupling.magneticField() ? 1 : 0][polarisation]
                * from.strengths[coupling.magneticSource() ? 1 : 0][polarisation];
        double size = Math.max(Sommerfeld.UNDERFLOW, unit.sizes[PairSizes.place(coupling)]);
        allowed = Math.min(allowed, key.share * (size / (toField * strength)));
      }
      all.add(
          shrink(
              moments,
              polarisation,
              from.family(polarisation),
              to.family(polarisation),
              Math.max(Double.MIN_NORMAL, allowed)));
    }
    boolean whole = all.stream().flatMap(List::stream).anyMatch(part -> part.factors().isEmpty());
    return new KeptParts(all, whole ? moments : null);
  }

  private List<TablePart> shrink(
      SommerfeldMoments moments, int polarisation, Family from, Family to, double allowed) {
    SpectralTable[] tables = new SpectralTable[SpectralBasis.PARTS];
    int[] orders = new int[tables.length];
    for (int part = 0; part < tables.length; part++) {
      tables[part] =
          moments.table(polarisation, part == 1, key.moments.order, false, 1 / allowed, room);
      orders[part] = TableMaker.neededOrder(tables[part], key.moments.order, from, to);
    }
    int higher = Math.max(orders[0], orders[1]);
    boolean thin = higher >= TableMaker.LEAST_FACTORED && higher <= key.factoredOrder;
    List<TablePart> parts = new ArrayList<>();
    for (int part = 0; part < tables.length; part++) {
      if (orders[part] > 0) {
        parts.add(
            new TablePart(
                polarisation,
                part == 1,
                orders[part],
                thin
                    ? room.maker.factors(tables[part], orders[part], from, to, allowed)
                    : List.of()));
      }
    }
    return parts;
  }

  private BoxNorm norm(boolean source, BoxShape shape) {
    return cache.get(
        shape,
        BoxNorm.class,
        () ->
            new BoxNorm(
                shape, operators.maps(source, key.moments.level, shape.order()), room.arrays));
  }

  /** Cases whose rows have the same sum may share them. */
  private SommerfeldMoments moments(Case where) {
    int alike = isOneMaterial() ? where.targetRow() + where.sourceRow() + 1 : 1;
    int uses = operators.tasks() == BoundedCache.RECURRING ? BoundedCache.RECURRING : alike;
    return cache.get(key.moments, uses, SommerfeldMoments.class, () -> integrate(key.moments));
  }

  private SommerfeldMoments integrate(MomentsKey of) {
    Nodes nodes =
        operators
            .sommerfeld()
            .rule(
                of.component,
                RadialFunctions.withReciprocals(of.couplings),
                List.of(of.centres),
                2 * of.order,
                QUADRATURE_SHARE * of.tolerance);
    return new SommerfeldMoments(
        nodes,
        of.centres,
        operators.phases(of.level),
        operators.chebyshev(of.level),
        of.order,
        room.arrays);
  }
}
