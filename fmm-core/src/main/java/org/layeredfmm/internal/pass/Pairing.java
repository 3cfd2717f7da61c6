package org.layeredfmm.internal.pass;

import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * The pairs of boxes from one tree of sources to a tree of targets, and the sums over them. If the
 * two trees are the same, each near pair serves both of its ends.
 */
final class Pairing {
  /** Where translations end. */
  @FunctionalInterface
  interface Locals {
    double[] of(int box);
  }

  @FunctionalInterface
  private interface PairAction {
    void apply(int target, int source);
  }

  private final Kernel kernel;
  private final Boxes boxes;
  private final SourceTree sources;
  private final boolean mutual;
  private final Kernel.@Nullable Split split;
  private final BoxPairs far;
  private final BoxPairs wide;
  private final BoxPairs dropped;
  private final BoxPairs whole = new BoxPairs();

  /** The near pairs that are split, and the translations of their regular parts. */
  private final BoxPairs singular = new BoxPairs();

  private final BoxPairs regular = new BoxPairs();

  Pairing(Kernel kernel, @Nullable WideKernel waves, Boxes targets, SourceTree sources) {
    this.kernel = kernel;
    this.sources = sources;
    boxes = targets;
    mutual = sources.boxes.equals(boxes);
    split = kernel.split();
    Traversal pairs =
        mutual
            ? Traversal.within(kernel, waves, boxes)
            : Traversal.between(kernel, waves, boxes, sources.boxes);
    if (pairs.unresolved.size() > 0) {
      throw new IllegalStateException("a parcel lacks boxes that its request named");
    }
    far = pairs.translated.sortByTarget();
    wide = pairs.wide;
    dropped = pairs.negligible;
    BoxPairs near = pairs.near.sortByTarget();
    for (int pair = 0; pair < near.size(); pair++) {
      addNear(near.target(pair), near.source(pair));
    }
    regular.sortByTarget();
  }

  private void addNear(int target, int source) {
    double pairs = (double) boxes.count(target) * sources.boxes.count(source);
    int order = split == null ? 0 : split.order(offset(target, source), pairs);
    if (order == 0) {
      whole.add(target, source, 0);
      return;
    }
    singular.add(target, source, 0);
    regular.add(target, source, order);
    if (mutual) {
      regular.add(source, target, order);
    }
  }

  int translations() {
    return far.size() + regular.size();
  }

  WideKernel.Pairs widePairs() {
    return new WideKernel.Pairs(wide, sources);
  }

  boolean hasNearPairs() {
    return whole.size() + singular.size() > 0;
  }

  /** Raises each target box's entry to the order that its translations have. */
  void raiseOrders(int[] orders) {
    for (BoxPairs pairs : new BoxPairs[] {far, regular}) {
      for (int pair = 0; pair < pairs.size(); pair++) {
        orders[pairs.target(pair)] = Math.max(orders[pairs.target(pair)], pairs.order(pair));
      }
    }
  }

  /** Forms the multipole expansions that the sources did not bring, and translates all. */
  void translate(TranslationQueue farQueue, Locals locals) {
    int[] wanted = new int[sources.boxes.size()];
    for (BoxPairs pairs : new BoxPairs[] {far, regular}) {
      for (int pair = 0; pair < pairs.size(); pair++) {
        if (!isGiven(pairs, pair)) {
          wanted[pairs.source(pair)] = Math.max(wanted[pairs.source(pair)], pairs.order(pair));
        }
      }
    }
    double[][] formed =
        TreePasses.upward(kernel.sourceBasis(), sources.boxes, sources.cloud, wanted);
    enqueue(far, formed, locals, farQueue);
    if (split != null && regular.size() > 0) {
      TranslationQueue queue =
          new TranslationQueue(
              split.regularPart(), Math.min(regular.size(), kernel.translationsPerRound()));
      enqueue(regular, formed, locals, queue);
      queue.finish();
    }
  }

  private boolean isGiven(BoxPairs pairs, int pair) {
    return sources.multipoles[pairs.source(pair)].length >= 4 * Harmonics.rows(pairs.order(pair));
  }

  private void enqueue(BoxPairs pairs, double[][] formed, Locals locals, TranslationQueue queue) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      queue.add(
          offset(target, source),
          pairs.order(pair),
          (isGiven(pairs, pair) ? sources.multipoles : formed)[source],
          locals.of(target));
    }
  }

  private Offset offset(int target, int source) {
    boolean mirrored = kernel.mirrored();
    return new Offset(
        boxes.level(target),
        (int) Traversal.offset(mirrored, boxes, target, sources.boxes, source, 0),
        (int) Traversal.offset(mirrored, boxes, target, sources.boxes, source, 1),
        (int) Traversal.offset(mirrored, boxes, target, sources.boxes, source, 2),
        mirrored ? (int) boxes.index(target, 2) : 0);
  }

  /**
   * Adds the estimated errors of all pairs to their boxes or, where they touch, to their targets.
   */
  void estimateErrors(BoxErrors errors, TargetCloud targets) {
    for (int pair = 0; pair < far.size(); pair++) {
      errors.addTranslation(
          far.target(pair), sources, far.source(pair), offset(far.target(pair), far.source(pair)));
    }
    for (int pair = 0; split != null && pair < regular.size(); pair++) {
      Offset offset = offset(regular.target(pair), regular.source(pair));
      errors.addAtCentres(
          regular.target(pair), sources, regular.source(pair), offset, split.error(offset));
    }
    if (hasNearPairs() || dropped.size() > 0) {
      NearErrors near = new NearErrors(errors, sources);
      eachWay(dropped, near::addDropped);
      eachWay(whole, near::addNear);
      eachWay(singular, near::addNear);
      near.finish(targets);
    }
  }

  private void eachWay(BoxPairs pairs, PairAction action) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      action.apply(pairs.target(pair), pairs.source(pair));
      if (mutual && pairs.target(pair) != pairs.source(pair)) {
        action.apply(pairs.source(pair), pairs.target(pair));
      }
    }
  }

  /** Adds the near pairs' fields, and marks the targets at which an infinite term was left out. */
  void sumNearPairs(TargetCloud targets, BitSet leftOut) {
    sum(whole, targets, leftOut, both -> kernel.nearSum(targets, sources.cloud, both));
    Kernel.Split parts = split;
    if (parts != null) {
      sum(singular, targets, leftOut, both -> parts.singularPart(targets, sources.cloud, both));
    }
  }

  private void sum(
      BoxPairs pairs,
      TargetCloud targets,
      BitSet leftOut,
      Function<Boolean, Kernel.NearSum> newSum) {
    if (pairs.size() == 0) {
      return;
    }
    Boxes from = sources.boxes;
    Kernel.NearSum oneWay = newSum.apply(false);
    Kernel.NearSum bothWays = mutual ? newSum.apply(true) : oneWay;
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      int sourceEnd = from.end(source);
      if (boxes.isOnePoint(target)
          && from.isOnePoint(source)
          && coincide(targets, boxes.start(target), from.start(source))) {
        // Every term is left out; one source is enough for the sum to say so.
        sourceEnd = from.start(source) + 1;
      }
      (target == source ? oneWay : bothWays)
          .add(boxes.start(target), boxes.end(target), from.start(source), sourceEnd);
    }
    leftOut.or(oneWay.finish());
    if (mutual) {
      leftOut.or(bothWays.finish());
    }
  }

  private boolean coincide(TargetCloud targets, int target, int source) {
    SourceCloud from = sources.cloud;
    double z = kernel.mirrored() ? -from.z[source] - kernel.gap() : from.z[source];
    return targets.x[target] == from.x[source]
        && targets.y[target] == from.y[source]
        && targets.z[target] == z;
  }
}
