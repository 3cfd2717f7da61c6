package org.layeredfmm.internal.pass;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * All of one interaction at one tree of targets that depends on geometry alone: the pairs of boxes,
 * their translations in sorted order, and the weights of their errors. It does not change, so a
 * plan may keep it for any number of {@link Evaluation evaluations}.
 */
public final class Schedule implements OperatorCache.Table {
  final Kernel kernel;
  final @Nullable WideKernel wide;

  final Boxes boxes;
  final List<Pairing> pairings;
  final TranslationList far;
  final TranslationList regular;

  /** By target box: the highest order of its translations. */
  final int[] orders;

  /** A tree of sources that is the tree of targets itself stands for the same points. */
  public Schedule(
      Kernel kernel,
      @Nullable WideKernel wide,
      List<FieldCoupling> couplings,
      Boxes targets,
      List<Boxes> sources) {
    this.kernel = kernel;
    this.wide = wide;

    boxes = targets;
    PairSizes unit = kernel.pairSizes();
    int[] places = couplings.stream().mapToInt(PairSizes::place).toArray();
    pairings =
        sources.stream().map(from -> new Pairing(kernel, wide, boxes, from, unit, places)).toList();
    orders = new int[boxes.size()];
    far = list(pairing -> pairing.far);
    regular = list(pairing -> pairing.regular);
  }

  private TranslationList list(Function<Pairing, BoxPairs> pairsOf) {
    TranslationList list =
        new TranslationList(
            pairings.stream().map(pairsOf).mapToInt(BoxPairs::size).sum(),
            kernel.translationsPerRound());
    for (int tree = 0; tree < pairings.size(); tree++) {
      Pairing pairing = pairings.get(tree);
      BoxPairs pairs = pairsOf.apply(pairing);
      for (int pair = 0; pair < pairs.size(); pair++) {
        int target = pairs.target(pair);
        orders[target] = Math.max(orders[target], pairs.order(pair));
        list.add(
            pairing.offset(pairs, pair),
            pairs.order(pair),
            pairing.slack(pairs, pair),
            tree,
            pairs.source(pair),
            target);
      }
    }
    return list;
  }

  /** The predicted nanoseconds of one kind of pair. */
  double time(ToDoubleFunction<Traversal.Times> kind) {
    return pairings.stream().map(pairing -> pairing.times).mapToDouble(kind).sum();
  }

  boolean hasNearPairs() {
    return pairings.stream().anyMatch(Pairing::hasNearPairs);
  }

  @Override
  public long bytes() {
    long ofPairings = pairings.stream().mapToLong(Pairing::bytes).sum();
    return ofPairings + far.bytes() + regular.bytes() + boxes.bytes();
  }
}
