package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;

/**
 * Estimates the errors that pairs of boxes leave at all targets of a box alike.
 *
 * <p>A pair errs by its tolerance times the field of one dipole of the source box's {@link
 * BoxStrengths strength}, however much its sources cancel among themselves or with other boxes. The
 * errors of different pairs are independent, so their squares add.
 */
final class BoxErrors {
  /** Nine targets in ten get less than this share of the tolerance for which an order is chosen. */
  private static final double TRUNCATION_SHARE = 0.6;

  /** The rounding error of P2M, M2L and L2P together. */
  private static final double EXPANSION_ROUNDING = 1e-15;

  final Kernel kernel;
  final Boxes targets;
  final PairSizes unit;

  /** For E and for H, by target box. */
  final double[] errors;

  BoxErrors(Kernel kernel, Boxes targets) {
    this.kernel = kernel;
    this.targets = targets;
    unit = kernel.pairSizes();
    errors = new double[2 * targets.size()];
  }

  void addTranslation(int target, SourceTree sources, int source, Offset offset) {
    double side = kernel.grid().side(offset.level());
    double radius = Math.max(targets.meanRadius(target), sources.boxes.meanRadius(source));
    double distance = Math.sqrt(offset.distanceSquared()) + kernel.gap() / side - 0.5;
    double tolerance =
        kernel
            .targetBasis()
            .truncations()
            .get(offset.level())
            .keptTolerance(radius, distance * distance);
    // Orders serve the pair of points that loses most, and rounding follows the one that loses
    // least.
    double nepers =
        side
            * (kernel.targetBasis().wavenumber().im() * targets.outerRadius(target)
                + kernel.sourceBasis().wavenumber().im() * sources.boxes.outerRadius(source));
    double spread = nepers == 0 ? 1 : StrictMath.exp(nepers);
    addAtCentres(
        target,
        sources,
        source,
        offset,
        TRUNCATION_SHARE * tolerance / spread + EXPANSION_ROUNDING * spread);
  }

  /** Adds this share of the field between two boxes' centres. */
  void addAtCentres(int target, SourceTree sources, int source, Offset offset, double share) {
    int level = offset.level();
    Grid grid = kernel.grid();
    unit.measureForExpansion(
        grid.side(level) * Math.sqrt(offset.rhoSquared()),
        grid.centre(2, level, targets.index(target, 2)),
        grid.centre(2, level, sources.boxes.index(source, 2)));
    addMeasured(
        errors, target, share, sources.strengths[2 * source], sources.strengths[2 * source + 1]);
  }

  /**
   * Adds a share of the field that {@link #unit} last measured, and its rounding, for two moments.
   */
  void addMeasured(double[] sums, int index, double share, double electric, double magnetic) {
    for (int c = 0; c < PairSizes.COUPLINGS; c++) {
      double error =
          (c % 2 == 0 ? electric : magnetic) * (share * unit.sizes[c] + unit.roundings[c]);
      if (error > 0) {
        sums[2 * index + c / 2] = Norms.add(sums[2 * index + c / 2], error);
      }
    }
  }
}
