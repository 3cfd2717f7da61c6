package org.layeredfmm.internal.reaction;

import java.util.List;
import java.util.stream.Stream;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.expansion.Scale;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * What one component's translations are made of. A component's tables are the transposes of its
 * reverse's, times a factor, so only the <em>leading</em> one of the two makes any.
 *
 * @param tasks how many use those tables
 */
record ReactionOperators(
    ReactionComponent component,
    Sommerfeld sommerfeld,
    Basis targets,
    Basis sources,
    Heights targetHeights,
    Heights sourceHeights,
    List<FieldCoupling> couplings,
    double range,
    int tasks) {
  /** Maps and norms are built for multiples of this order, so that they are shared. */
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

    Case reversed() {
      return new Case(level, rhoSquared, sourceRow, targetRow);
    }
  }

  private record MapsKey(Scale scale, ChebyshevScale chebyshev, int order) {}

  private record PhasesKey(ReactionComponent component, int level) {}

  /** Whether one polarisation is the weaker for every field and dipole at hand, in a small box. */
  boolean hasWeakPolarisation() {
    return couplings.size() == 1 && !couplings.get(0).isCrossed();
  }

  boolean leads() {
    return component.target().rank() <= component.source().rank();
  }

  ReactionOperators leading() {
    return leads()
        ? this
        : new ReactionOperators(
            component.reversed(),
            sommerfeld,
            /* targets= */ sources,
            /* sources= */ targets,
            /* targetHeights= */ sourceHeights,
            /* sourceHeights= */ targetHeights,
            Stream.of(FieldCoupling.values())
                .filter(each -> couplings.contains(each.reciprocal()))
                .toList(),
            range,
            tasks);
  }

  /** The same for tasks that each ask for their tables so many times. */
  ReactionOperators repeated(int times) {
    int uses = (int) Math.min(BoundedCache.RECURRING, (long) tasks * times);
    return new ReactionOperators(
        component,
        sommerfeld,
        targets,
        sources,
        targetHeights,
        sourceHeights,
        couplings,
        range,
        uses);
  }

  /** The maps between the sources' or the targets' expansions and their spectra. */
  SpectrumMaps maps(boolean source, int level, int order) {
    Scale scale = new Scale((source ? sources : targets).wavenumber(), targets.grid().side(level));
    MapsKey key = new MapsKey(scale, chebyshev(level), roundUp(order));
    return targets
        .cache()
        .get(key, SpectrumMaps.class, () -> new SpectrumMaps(scale, key.chebyshev, key.order));
  }

  /** Where the sources or the targets of a row of boxes can lie. */
  BoxShape shape(boolean source, int level, int row, int order) {
    Basis basis = source ? sources : targets;
    Heights heights = source ? sourceHeights : targetHeights;
    double side = basis.grid().side(level);
    double low = Math.min(1, Math.max(0, heights.low / side - row));
    double high = Math.min(1, Math.max(0, heights.high / side - row));
    if (heights.low < heights.high) {
      low = Math.floor(low * HEIGHT_STEPS) / HEIGHT_STEPS;
      high = Math.ceil(high * HEIGHT_STEPS) / HEIGHT_STEPS;
    }
    double centre = basis.grid().centreInRow(level, row);
    return new BoxShape(
        new Scale(basis.wavenumber(), side),
        basis.impedance(),
        chebyshev(level),
        low - centre,
        high - centre,
        has(source, false),
        has(source, true),
        roundUp(order));
  }

  private boolean has(boolean source, boolean magnetic) {
    return couplings.stream()
        .anyMatch(each -> (source ? each.magneticSource() : each.magneticField()) == magnetic);
  }

  private static int roundUp(int order) {
    return (order + ORDER_STEP - 1) / ORDER_STEP * ORDER_STEP;
  }

  TablePhases phases(int level) {
    return targets
        .cache()
        .get(
            new PhasesKey(component, level),
            TablePhases.class,
            () -> TablePhases.of(component, targets.grid().side(level)));
  }

  /**
   * By polarisation: what the leading component's tables lack. That is their phase, i² for TE, and
   * 1/k′. Between the two directions, μ′·σ/k_z′ is the same.
   */
  Complex[] missingFactors(int level) {
    Medium medium = component.medium();
    ReactionOperators leading = leading();
    Complex common =
        medium
            .permeability(leading.component.source().layer())
            .over(medium.permeability(component.source().layer()))
            .over(sources.wavenumber());
    TablePhases phases = leading.phases(level);
    return new Complex[] {common.times(phases.tm()), common.times(phases.te()).times(-1)};
  }

  ChebyshevScale chebyshev(int level) {
    return ChebyshevScale.of(
        Math.max(targets.wavenumber().abs(), sources.wavenumber().abs()),
        targets.grid().side(level));
  }
}
