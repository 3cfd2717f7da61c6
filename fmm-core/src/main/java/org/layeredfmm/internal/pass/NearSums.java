package org.layeredfmm.internal.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Recording;
import org.layeredfmm.internal.cache.Store;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/** Sums the near pairs of one {@link Pairing}, for one or more sets of moments in turn. */
record NearSums(Schedule schedule, Pairing pairing, List<Clouds> sets, DoubleConsumer progress) {
  /** A kept pair takes about this much for each coupling. */
  private static final int PAIR_BYTES = 80;

  private static final int BETWEEN_REPORTS = 16;

  /** {@code leftOut} marks the targets at which an infinite term was left out. */
  record Clouds(SourceCloud sources, TargetCloud targets, BitSet leftOut) {}

  /** Which pairs a sum takes, by whether their two boxes are the same. */
  private enum Taken {
    ALL,
    SAME,
    DIFFERENT;

    boolean takes(int target, int source) {
      return this == ALL || (this == SAME) == (target == source);
    }
  }

  /** Under a key, a plan may keep the near field. That of a tree with itself is not worth it. */
  void run(@Nullable Record key) {
    Kernel kernel = schedule.kernel;
    boolean mutual = pairing.mutual;
    sum(
        pairing.whole,
        mutual ? Taken.SAME : Taken.ALL,
        mutual ? null : key,
        (ends, tape) -> kernel.nearSum(ends.targets, ends.sources, false, tape));
    if (mutual) {
      sum(
          pairing.whole,
          Taken.DIFFERENT,
          null,
          (ends, tape) -> kernel.nearSum(ends.targets, ends.sources, true, tape));
    }
    Kernel.Split split = kernel.split();
    if (split != null) {
      sum(
          pairing.singular,
          Taken.ALL,
          null,
          (ends, tape) -> split.singularPart(ends.targets, ends.sources, mutual));
    }
  }

  private void sum(
      BoxPairs pairs,
      Taken taken,
      @Nullable Record key,
      BiFunction<Clouds, Tape, Kernel.NearSum> newSum) {
    if (pairs.size() == 0) {
      return;
    }
    Store store = schedule.kernel.targetBasis().cache().store();
    Recording recording = new Recording(store, key, expectedBytes(pairs), sets.size());
    List<Kernel.NearSum> sums = new ArrayList<>();
    for (Clouds ends : sets) {
      sums.add(newSum.apply(ends, sums.isEmpty() ? recording.leader() : recording.follower()));
    }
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
        for (Kernel.NearSum sum : sums) {
          sum.add(boxes.start(target), boxes.end(target), start, end);
        }
        recording.endTurn();
        if (reports && pair % BETWEEN_REPORTS == 0) {
          progress.accept(pair / (double) pairs.size());
        }
      }
    }
    for (int set = 0; set < sums.size(); set++) {
      sets.get(set).leftOut.or(sums.get(set).finish());
    }
    recording.finish();
  }

  private long expectedBytes(BoxPairs pairs) {
    double points = 0;
    for (int pair = 0; pair < pairs.size(); pair++) {
      points +=
          (double) schedule.boxes.count(pairs.target(pair))
              * pairing.from.count(pairs.source(pair));
    }
    return (long) (points * PAIR_BYTES * schedule.couplings);
  }

  /** Whether all points of two boxes are at distance zero. */
  private boolean coincide(int targetBox, int sourceBox) {
    if (!schedule.boxes.isOnePoint(targetBox) || !pairing.from.isOnePoint(sourceBox)) {
      return false;
    }
    int target = schedule.boxes.start(targetBox);
    int source = pairing.from.start(sourceBox);
    TargetCloud targets = sets.get(0).targets;
    SourceCloud sources = sets.get(0).sources;
    return targets.x[target] == sources.x[source]
        && targets.y[target] == sources.y[source]
        && targets.z[target] == schedule.kernel.mirror(sources.z[source]);
  }
}
