package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.paths.WaveRule;
import org.layeredfmm.internal.tree.Grid;

/** The waves of one rule in bundles, with their orders on the levels of a grid. */
final class WaveSet {
  // Nanoseconds for a row of a transformed shift, and for a term of a direct one.
  private static final double ROW_COST = 5;
  private static final double TERM_COST = 1.6;

  /** Nanoseconds for a bundle at a point, over the number of translations that share them. */
  private static final double POINT_COST = 20;

  /** Above the coarsest level all boxes are split, so its many shifts are each used once. */
  private static final double UNSHARED_SHIFT = 8;

  final WaveRule rule;

  /** The finest level whose boxes it can translate. */
  final int translated;

  final List<Bundle> bundles = new ArrayList<>();
  private final double[] costs;
  private final int[] lengths;

  /**
   * @param coarsest with {@code translated}, the range of levels that have translations
   * @param finest the finest level that has expansions
   * @param distant whether boxes of the coarsest level may be far apart
   */
  WaveSet(WaveRule rule, Grid grid, int coarsest, int translated, int finest, boolean distant) {
    this.rule = rule;
    this.translated = translated;
    // The errors of different waves add in squares.
    double share = Math.sqrt(rule.waves().size());
    List<Bundle.Lane> lanes = new ArrayList<>();
    for (int index = 0; index < rule.waves().size(); index++) {
      CylindricalWave wave = rule.waves().get(index);
      List<WaveOrder> needs = new ArrayList<>(Collections.nCopies(coarsest, WaveOrder.EXTINCT));
      for (int level = coarsest; level <= finest; level++) {
        double nearest = grid.side(Math.min(level, translated));
        double significance = rule.significance(index, coarsest == translated ? 0 : nearest);
        needs.add(WaveOrder.of(wave, grid.side(level), nearest, share * significance));
      }
      lanes.add(new Bundle.Lane(wave, needs));
    }
    lanes.removeIf(lane -> lane.reach() > finest);
    lanes.sort(
        Comparator.comparingInt(Bundle.Lane::reach)
            .thenComparingDouble(lane -> lane.wave().kRho().abs()));
    for (int first = 0; first < lanes.size(); first += WAVES) {
      bundles.add(new Bundle(lanes.subList(first, Math.min(lanes.size(), first + WAVES))));
    }
    costs = new double[finest + 1];
    lengths = new int[finest + 1];
    for (Bundle bundle : bundles) {
      for (int level = coarsest; level <= finest; level++) {
        lengths[level] += bundle.length(level);
        costs[level] += bundle.isAlive(level) ? cost(bundle, level) : 0;
      }
    }
    costs[coarsest] *= distant ? UNSHARED_SHIFT : 1;
  }

  private static double cost(Bundle bundle, int level) {
    int order = bundle.order(level);
    return switch (bundle.summation(level)) {
      case TRANSFORMED -> ROW_COST * Transform.size(order, order);
      case TILTED -> 2 * ROW_COST * Transform.size(order, order);
      case DIRECT -> TERM_COST * (2 * order + 1) * (2 * order + 1);
    };
  }

  /** The nanoseconds for a translation between boxes that hold so many points together. */
  double cost(int level, int points) {
    return costs[level] + POINT_COST * bundles.size() * points;
  }

  /** The doubles of a box's expansions in all bundles. */
  int length(int level) {
    return lengths[level];
  }
}
