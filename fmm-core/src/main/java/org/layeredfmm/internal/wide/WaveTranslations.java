package org.layeredfmm.internal.wide;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.simd.BundleKernel;
import org.layeredfmm.internal.tree.BoxPairs;

/** The M2L of one wave set from one tree of sources, one bundle at a time. */
final class WaveTranslations {
  private static final BundleKernel KERNEL = BundleKernel.best();

  final BoxPairs pairs;

  /** Leads to the boxes whose expansions did not come in a parcel. */
  final WaveTree tree;

  /** By box: the expansions of all bundles, if they did. */
  private final double[][] given;

  /** By level: where the next bundle starts in those. */
  private final int[] starts;

  /** By box: the last pair that has it as its source. */
  private final int[] lastUses;

  /**
   * @param trees gives the tree in which some boxes of the sources are translated
   */
  WaveTranslations(
      WideExpansion.Key key, SourceTree sources, BoxPairs pairs, Function<BitSet, WaveTree> trees) {
    this.pairs = pairs.sortByTarget();
    given = TreePasses.none(sources.boxes.size());
    lastUses = new int[given.length];
    BitSet formed = new BitSet();
    for (int pair = 0; pair < pairs.size(); pair++) {
      int box = pairs.source(pair);
      lastUses[box] = pair;
      for (WideExpansion expansion : sources.wideExpansions[box]) {
        given[box] = expansion.key().equals(key) ? expansion.coefficients() : given[box];
      }
      formed.set(box, given[box].length == 0);
    }
    tree = trees.apply(formed);
    starts = new int[tree.carrierLevel];
  }

  /**
   * Adds to the local expansions, by target box. The bundles must come in their order.
   *
   * @param formed the bundle's expansions in {@link #tree}
   */
  void translate(
      Bundle bundle, double[][] formed, WaveTree targets, double[][] locals, Recycler arrays) {
    double[][] loaded = TreePasses.none(given.length);
    double[] weights = bundle.weights(tree.basis.wavenumber());
    Map<Integer, Convolution> byLevel = new HashMap<>();
    for (int first = 0, end = 0; first < pairs.size(); first = end) {
      int target = pairs.target(first);
      int level = targets.boxes.level(target);
      while (end < pairs.size() && pairs.target(end) == target) {
        end++;
      }
      if (!bundle.isAlive(level)) {
        continue;
      }
      Interruption.check();
      Convolution shift =
          byLevel.computeIfAbsent(level, at -> Convolution.across(bundle, at, arrays));
      double[] sum = shift.newSum();
      for (int pair = first; pair < end; pair++) {
        int source = pairs.source(pair);
        if (loaded[source].length == 0) {
          loaded[source] = shift.load(multipole(bundle, source, formed));
        }
        Move move = Move.between(Move.Leg.ACROSS, tree.centre(source), targets.centre(target));
        shift.add(move, loaded[source], sum);
        if (lastUses[source] == pair) {
          arrays.giveBack(loaded[source]);
          loaded[source] = TreePasses.NONE;
        }
      }
      double[] arrived = shift.unload(sum);
      KERNEL.mix(weights, arrived, locals[target]);
      arrays.giveBack(arrived);
    }
    byLevel.values().forEach(Convolution::forget);
    Arrays.setAll(starts, level -> starts[level] + bundle.length(level));
  }

  private double[] multipole(Bundle bundle, int box, double[][] formed) {
    int level = tree.boxes.level(box);
    return given[box].length == 0
        ? formed[box]
        : Arrays.copyOfRange(given[box], starts[level], starts[level] + bundle.length(level));
  }
}
