package org.layeredfmm.internal.pass;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * The pairs of boxes from one tree of sources to a tree of targets, which depend on geometry alone.
 * If the two trees are the same, each near pair may serve both of its ends.
 */
final class Pairing {
  @FunctionalInterface
  private interface PairAction {
    void apply(int target, int source);
  }

  /** Translations, of the whole field and of the regular part of split pairs. */
  final BoxPairs far;

  final BoxPairs regular = new BoxPairs();
  final BoxPairs wide;
  final Traversal.Times times;

  private final Kernel kernel;
  private final Boxes boxes;
  final Boxes from;
  final boolean mutual;
  private final Kernel.@Nullable Split split;
  final BoxPairs whole = new BoxPairs();
  final BoxPairs singular = new BoxPairs();
  private final byte[] slacks;
  private final ErrorLinks links;
  private final BoxPairs touching;

  /** The estimate covers these of the {@link PairSizes#COUPLINGS}. */
  Pairing(
      Kernel kernel,
      @Nullable WideKernel waves,
      Boxes targets,
      Boxes sources,
      PairSizes unit,
      int[] couplings) {
    this.kernel = kernel;
    boxes = targets;
    from = sources;
    mutual = from.equals(boxes) && kernel.servesBothEnds();
    split = kernel.split();
    Traversal pairs =
        mutual
            ? Traversal.within(kernel, waves, boxes)
            : Traversal.between(kernel, waves, boxes, from);
    if (pairs.unresolved.size() > 0) {
      throw new IllegalStateException("a parcel lacks boxes that its request named");
    }
    far = pairs.translated.sortByTarget();
    wide = pairs.wide;
    times = pairs.times();
    BoxPairs near = pairs.near.sortByTarget();
    for (int pair = 0; pair < near.size(); pair++) {
      addNear(near.target(pair), near.source(pair));
    }
    regular.sortByTarget();
    links = new ErrorLinks(couplings, far.size() + regular.size());
    slacks = new byte[far.size()];
    linkTranslations(unit);
    touching = linkNearPairs(unit, pairs.negligible);
  }

  private void addNear(int target, int source) {
    double pairs = (double) boxes.count(target) * from.count(source);
    boolean onePoint = boxes.isOnePoint(target) && from.isOnePoint(source);
    int order = split == null || onePoint ? 0 : split.order(offset(target, source), pairs);
    if (order == 0) {
      whole.add(target, source, 0);
      return;
    }
    singular.add(target, source, 0);
    regular.add(target, source, order);
    if (mutual && target != source) {
      regular.add(source, target, order);
    }
  }

  private void linkTranslations(PairSizes unit) {
    TranslationErrors errors = new TranslationErrors(kernel, unit, boxes, from, links);
    for (int pair = 0; pair < far.size(); pair++) {
      slacks[pair] =
          (byte) errors.addTranslation(far.target(pair), far.source(pair), offset(far, pair));
    }
    for (int pair = 0; split != null && pair < regular.size(); pair++) {
      Offset offset = offset(regular, pair).atLeastOneSide();
      errors.addAtCentres(regular.target(pair), regular.source(pair), offset, split.error(offset));
    }
  }

  private BoxPairs linkNearPairs(PairSizes unit, BoxPairs dropped) {
    if (!hasNearPairs() && dropped.size() == 0) {
      return new BoxPairs();
    }
    NearLinks near = new NearLinks(kernel, unit, boxes, from, links);
    eachWay(dropped, near::addDropped);
    eachWay(whole, near::addNear);
    if (split != null && !split.isRounded()) {
      eachWay(singular, near::addNear);
    }
    return near.touching.sortByTarget();
  }

  private void eachWay(BoxPairs pairs, PairAction action) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      action.apply(pairs.target(pair), pairs.source(pair));
      if (mutual && pairs.target(pair) != pairs.source(pair)) {
        action.apply(pairs.source(pair), pairs.target(pair));
      }
    }
  }

  boolean hasNearPairs() {
    return whole.size() + singular.size() > 0;
  }

  long bytes() {
    long pairs = (long) far.size() + regular.size() + wide.size() + whole.size() + singular.size();
    return BoxPairs.BYTES * (pairs + touching.size()) + links.bytes() + from.bytes();
  }

  int slack(BoxPairs pairs, int pair) {
    return pairs == far ? slacks[pair] : 0;
  }

  Offset offset(BoxPairs pairs, int pair) {
    return offset(pairs.target(pair), pairs.source(pair));
  }

  private Offset offset(int target, int source) {
    boolean mirrored = kernel.mirrored();
    return new Offset(
        boxes.level(target),
        (int) Traversal.offset(mirrored, boxes, target, from, source, 0),
        (int) Traversal.offset(mirrored, boxes, target, from, source, 1),
        (int) Traversal.offset(mirrored, boxes, target, from, source, 2),
        mirrored ? (int) boxes.index(target, 2) : 0);
  }

  /** Forms the multipole expansions that the sources did not bring. */
  double[][] missingMultipoles(SourceTree sources) {
    int[] wanted = new int[from.size()];
    for (BoxPairs pairs : new BoxPairs[] {far, regular}) {
      for (int pair = 0; pair < pairs.size(); pair++) {
        int source = pairs.source(pair);
        if (!sources.brings(source, pairs.order(pair))) {
          wanted[source] = Math.max(wanted[source], pairs.order(pair));
        }
      }
    }
    return TreePasses.upward(kernel.sourceBasis(), from, sources.cloud, wanted);
  }

  /** Adds the errors of all pairs to their boxes or, where they touch, to their targets. */
  void estimateErrors(SourceTree sources, double[] boxErrors, TargetCloud targets) {
    links.apply(sources.strengths, boxErrors);
    if (touching.size() > 0) {
      new PointErrors(kernel, boxes, sources, targets).add(touching);
    }
  }
}
