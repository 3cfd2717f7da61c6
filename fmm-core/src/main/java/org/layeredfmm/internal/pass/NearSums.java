package org.layeredfmm.internal.pass;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Store;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/** Sums the near pairs of one {@link Pairing}, for one or more sets of moments. */
record NearSums(Schedule schedule, Pairing pairing, List<Clouds> sets, DoubleConsumer progress) {
  // A kept pair takes about the first, and the second for each coupling.
  private static final int PAIR_BYTES = 30;
  private static final int COUPLING_BYTES = 82;

  private static final int BETWEEN_REPORTS = 16;

  /** Which pairs a sum takes, by whether their two boxes are the same. */
  private enum Taken {
    ALL,
    SAME,
    DIFFERENT;

    boolean takes(int target, int source) {
      return this == ALL || (this == SAME) == (target == source);
    }
  }

  /**
   * Returns the targets at which an infinite term was left out. Under a key, a plan may keep the
   * near field. That of pairs which act both ways is not worth it.
   */
  BitSet run(@Nullable Record key) {
    Kernel kernel = schedule.kernel;
    boolean mutual = pairing.mutual;
    Store store = kernel.targetBasis().cache().store();
    StoreSlot slot = new StoreSlot(store, mutual ? null : key, expectedBytes(pairing.whole));
    BitSet leftOut =
        sum(
            pairing.whole,
            mutual ? Taken.SAME : Taken.ALL,
            () -> kernel.nearSum(sets, false, slot));
    if (mutual) {
      leftOut.or(
          sum(pairing.whole, Taken.DIFFERENT, () -> kernel.nearSum(sets, true, StoreSlot.NONE)));
    }
    Kernel.Split split = kernel.split();
    if (split != null) {
      leftOut.or(sum(pairing.singular, Taken.ALL, () -> singularPart(split)));
    }
    return leftOut;
  }

  private Kernel.NearSum singularPart(Kernel.Split split) {
    return Kernel.NearSum.ofAll(
        sets.stream()
            .map(set -> split.singularPart(set.targets(), set.sources(), pairing.mutual))
            .toList());
  }

  private BitSet sum(BoxPairs pairs, Taken taken, Supplier<Kernel.NearSum> newSum) {
    if (pairs.size() == 0) {
      return new BitSet();
    }
    Kernel.NearSum sum = newSum.get();
    // The longest list stands for all.
    boolean reports =
        taken != Taken.SAME && 2 * pairs.size() >= pairing.whole.size() + pairing.singular.size();
    Boxes boxes = schedule.boxes;
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      if (taken.takes(target, source)) {
        int start = pairing.from.start(source);
        // If every term is left out, one source is enough for the sum to say so.
        int end = coincide(target, source) ? start + 1 : pairing.from.end(source);
        sum.add(boxes.start(target), boxes.end(target), start, end);
        if (reports && pair % BETWEEN_REPORTS == 0) {
          progress.accept(pair / (double) pairs.size());
        }
      }
    }
    return sum.finish();
  }

  private long expectedBytes(BoxPairs pairs) {
    double points = 0;
    for (int pair = 0; pair < pairs.size(); pair++) {
      points +=
          (double) schedule.boxes.count(pairs.target(pair))
              * pairing.from.count(pairs.source(pair));
    }
    return (long) (points * (PAIR_BYTES + COUPLING_BYTES * schedule.couplings));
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
