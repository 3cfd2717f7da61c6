package org.layeredfmm.internal.pass;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/** Sums the near pairs of one {@link Pairing}, for one or more sets of moments. */
record NearSums(Schedule schedule, Pairing pairing, List<Clouds> sets, DoubleConsumer progress) {
  private static final int BETWEEN_REPORTS = 16;

  /**
   * Returns the targets at which an infinite term was left out. Under a key, a plan may keep the
   * near field.
   */
  BitSet run(@Nullable Record key) {
    Kernel kernel = schedule.kernel;
    StoreSlot slot = new StoreSlot(kernel.targetBasis().cache().store(), key, this::pointPairs);
    BitSet leftOut = sum(pairing.whole, () -> kernel.nearSum(sets, pairing.mutual, slot));
    Kernel.Split split = kernel.split();
    if (split != null) {
      leftOut.or(sum(pairing.singular, () -> singularPart(split)));
    }
    return leftOut;
  }

  private Kernel.NearSum singularPart(Kernel.Split split) {
    return Kernel.NearSum.ofAll(
        sets.stream()
            .map(set -> split.singularPart(set.targets(), set.sources(), pairing.mutual))
            .toList());
  }

  private BitSet sum(BoxPairs pairs, Supplier<Kernel.NearSum> newSum) {
    if (pairs.size() == 0) {
      return new BitSet();
    }
    Kernel.NearSum sum = newSum.get();
    // The longest list stands for all.
    boolean reports = 2 * pairs.size() >= pairing.whole.size() + pairing.singular.size();
    Boxes boxes = schedule.boxes;
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);

      int start = pairing.from.start(source);
      // If every term is left out, one source is enough for the sum to say so.
      int end = coincide(target, source) ? start + 1 : pairing.from.end(source);
      sum.add(boxes.start(target), boxes.end(target), start, end);
      if (reports && pair % BETWEEN_REPORTS == 0) {
        progress.accept(pair / (double) pairs.size());
      }
    }
    return sum.finish();
  }

  /** In a mutual sum, a pair that acts both ways counts once. */
  private double pointPairs() {
    BoxPairs pairs = pairing.whole;
    double points = 0;
    for (int pair = 0; pair < pairs.size(); pair++) {
      double share = pairing.mutual && pairs.target(pair) == pairs.source(pair) ? 0.5 : 1;
      points +=
          share * schedule.boxes.count(pairs.target(pair)) * pairing.from.count(pairs.source(pair));
    }
    return points;
  }

  /** Whether all points of two boxes are at distance zero. */
  private boolean coincide(int targetBox, int sourceBox) {
    if (!schedule.boxes.isOnePoint(targetBox) || !pairing.from.isOnePoint(sourceBox)) {
      return false;
    }
    int target = schedule.boxes.start(targetBox);
    int source = pairing.from.start(sourceBox);
    TargetCloud targets = sets.get(0).targets();
    SourceCloud sources = sets.get(0).sources();
    return targets.x[target] == sources.x[source]
        && targets.y[target] == sources.y[source]
        && targets.z[target] == schedule.kernel.mirror(sources.z[source]);
  }
}
