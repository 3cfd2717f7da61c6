package org.layeredfmm.internal.pass;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;

/**
 * Links the boxes of translations. A pair errs by its tolerance times the field of one dipole of
 * the source box's strength, however much its sources cancel among themselves or with other boxes.
 */
final class TranslationErrors {
  /** Nine targets in ten get less than this share of the tolerance for which an order is chosen. */
  private static final double TRUNCATION_SHARE = 0.6;

  /** The rounding error of P2M, M2L and L2P together. */
  private static final double EXPANSION_ROUNDING = 1e-15;

  private static final int SLOTS = 1 << 11;

  /**
   * A unit dipole's field between the centres of two boxes, which their azimuth does not change.
   */
  private record Measured(Offset offset, double[] sizes, double[] roundings) {}

  private final Kernel kernel;
  private final PairSizes unit;
  private final Boxes targets;
  private final Boxes sources;
  private final ErrorLinks links;
  private final double[] targetSpreads;
  private final double[] sourceSpreads;

  /** By level; 0 until it is needed. */
  private final double[] excesses = new double[Grid.MAX_DEPTH + 1];

  private final @Nullable Measured[] recent = new Measured[SLOTS];

  TranslationErrors(Kernel kernel, PairSizes unit, Boxes targets, Boxes sources, ErrorLinks links) {
    this.kernel = kernel;
    this.unit = unit;
    this.targets = targets;
    this.sources = sources;
    this.links = links;
    targetSpreads = new double[targets.size()];
    sourceSpreads = new double[sources.size()];
  }

  /** Returns the pair's {@link Slack}. */
  int addTranslation(int target, int source, Offset offset) {
    double side = kernel.grid().side(offset.level());
    double rise = kernel.rise(offset.level(), targets.index(target, 2), sources.index(source, 2));
    double radius = Math.max(targets.meanRadius(target), sources.meanRadius(source));
    double centres = offset.rhoSquared() + rise * rise;
    double distance = Math.max(1, Math.sqrt(centres) - 0.5);
    int slack = kernel.slack(targets, target, sources, source, centres);
    // Orders serve the pair of points that loses most, and rounding follows the one that loses
    // least.
    double spread =
        spread(targetSpreads, kernel.targetBasis(), targets, target, side)
            * spread(sourceSpreads, kernel.sourceBasis(), sources, source, side);
    double error =
        truncation(kernel.targetBasis(), offset, slack).error(radius, distance * distance, spread);
    if (kernel.mirrored()) {
      double ofSources =
          truncation(kernel.sourceBasis(), offset, slack)
              .error(radius, distance * distance, spread);
      error =
          Math.max(error, ofSources)
              * Math.max(
                  excess(offset.level()), kernel.sourceBasis().slack().ofTables(sources, source));
    }
    addAtCentres(target, source, offset, TRUNCATION_SHARE * error + EXPANSION_ROUNDING * spread);
    return slack;
  }

  private static Truncation truncation(Basis basis, Offset offset, int slack) {
    return basis.truncations().get(offset.level()).loosened(slack);
  }

  private double excess(int level) {
    if (excesses[level] == 0) {
      excesses[level] = unit.truncationExcess(level);
    }
    return excesses[level];
  }

  /** The factor by which a wave weakens from a box's centre to its outermost point. */
  private static double spread(double[] known, Basis basis, Boxes boxes, int box, double side) {
    if (known[box] == 0) {
      known[box] = StrictMath.exp(side * basis.wavenumber().im() * boxes.outerRadius(box));
    }
    return known[box];
  }

  /** Links two boxes by this share of the field between their centres. */
  void addAtCentres(int target, int source, Offset offset, double share) {
    int hash =
        ((offset.level() * 37 + offset.targetRow()) * 41 + offset.dz()) * 101 + offset.rhoSquared();
    Measured measured = recent[hash & (SLOTS - 1)];
    if (measured == null || !measured.offset.differsInAzimuthAlone(offset)) {
      measured = measure(offset);
      recent[hash & (SLOTS - 1)] = measured;
    }
    links.add(target, source, share, measured.sizes, measured.roundings);
  }

  private Measured measure(Offset offset) {
    Grid grid = kernel.grid();
    int level = offset.level();
    long sourceRow =
        kernel.mirrored() ? offset.dz() - offset.targetRow() - 1 : offset.targetRow() - offset.dz();
    unit.measureForExpansion(
        grid.side(level) * Math.sqrt(offset.rhoSquared()),
        grid.centre(2, level, offset.targetRow()),
        kernel.sourceGrid().centre(2, level, sourceRow));
    return new Measured(offset, unit.sizes.clone(), unit.roundings.clone());
  }
}
