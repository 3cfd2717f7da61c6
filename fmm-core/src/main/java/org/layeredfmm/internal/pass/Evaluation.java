package org.layeredfmm.internal.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * One interaction at one tree of targets: traversal, upward pass, M2L, downward pass, near pairs.
 */
public final class Evaluation {
  private record Listed(SourceTree sources, Traversal pairs, boolean mutual) {}

  private final Kernel kernel;
  private final Boxes boxes;
  private final List<Listed> listed = new ArrayList<>();
  private final BitSet singular = new BitSet();
  private final double[][] deferredLocals;
  private int highestOrder;

  public Evaluation(Kernel kernel, Boxes targets) {
    this.kernel = kernel;
    boxes = targets;
    deferredLocals = TreePasses.none(targets.size());
  }

  /** Adds sources. If their boxes are the targets' own, each near pair serves both of its ends. */
  public void add(SourceTree sources) {
    boolean mutual = sources.boxes.equals(boxes);
    Traversal pairs =
        mutual ? Traversal.within(kernel, boxes) : Traversal.between(kernel, boxes, sources.boxes);
    if (pairs.unresolved.size() > 0) {
      throw new IllegalStateException("a parcel lacks boxes that its request named");
    }
    listed.add(new Listed(sources, pairs, mutual));
  }

  /**
   * Returns the targets with their fields, or an empty cloud if no field reaches them here.
   *
   * @param deferred the boxes whose local expansions the caller passes down itself
   */
  public Cloud run(Supplier<Cloud> newTargets, IntPredicate deferred) {
    int[] wanted = new int[boxes.size()];
    long translations = 0;
    for (Listed each : listed) {
      BoxPairs pairs = each.pairs.translated;
      translations += pairs.size();
      for (int pair = 0; pair < pairs.size(); pair++) {
        wanted[pairs.target(pair)] = Math.max(wanted[pairs.target(pair)], pairs.order(pair));
      }
    }
    boolean anyLeft = false;
    for (int box = 0; box < wanted.length; box++) {
      highestOrder = Math.max(highestOrder, wanted[box]);
      if (wanted[box] > 0 && deferred.test(box)) {
        deferredLocals[box] = Harmonics.expansion(wanted[box]);
        wanted[box] = 0;
      }
      anyLeft |= wanted[box] > 0;
    }
    boolean anyNear = listed.stream().anyMatch(each -> each.pairs.near.size() > 0);
    Cloud targets = anyLeft || anyNear ? newTargets.get() : Cloud.EMPTY;
    if (translations > 0) {
      TreePasses locals = TreePasses.forLocals(kernel.targetBasis(), boxes, wanted);
      TranslationQueue queue =
          new TranslationQueue(
              kernel.farSum(), (int) Math.min(translations, kernel.translationsPerRound()));
      listed.forEach(each -> translate(each, locals, queue));
      queue.finish();
      locals.downward(targets);
    }
    for (Listed each : listed) {
      if (each.pairs.near.size() > 0) {
        sumNearPairs(each, targets);
      }
    }
    return targets;
  }

  /** By box: the local expansions that {@link #run} left to the caller. */
  public double[][] deferredLocals() {
    return deferredLocals;
  }

  /** The positions, in the tree's order, at which an infinite term was left out. */
  public BitSet singular() {
    return singular;
  }

  public int highestOrder() {
    return highestOrder;
  }

  private void translate(Listed each, TreePasses locals, TranslationQueue queue) {
    SourceTree sources = each.sources;
    BoxPairs pairs = each.pairs.translated.sortByTarget();
    int[] wanted = new int[sources.boxes.size()];
    for (int pair = 0; pair < pairs.size(); pair++) {
      if (sources.multipoles[pairs.source(pair)].length == 0) {
        wanted[pairs.source(pair)] = Math.max(wanted[pairs.source(pair)], pairs.order(pair));
      }
    }
    double[][] formed =
        TreePasses.upward(kernel.sourceBasis(), sources.boxes, sources.cloud, wanted);
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      queue.add(
          offset(target, sources.boxes, source),
          pairs.order(pair),
          wanted[source] > 0 ? formed[source] : sources.multipoles[source],
          deferredLocals[target].length > 0 ? deferredLocals[target] : locals.local(target));
    }
  }

  private Offset offset(int target, Boxes sources, int source) {
    boolean mirrored = kernel.mirrored();
    return new Offset(
        boxes.level(target),
        (int) Traversal.offset(mirrored, boxes, target, sources, source, 0),
        (int) Traversal.offset(mirrored, boxes, target, sources, source, 1),
        (int) Traversal.offset(mirrored, boxes, target, sources, source, 2),
        mirrored ? (int) boxes.index(target, 2) : 0);
  }

  private void sumNearPairs(Listed each, Cloud targets) {
    Boxes sources = each.sources.boxes;
    BoxPairs pairs = each.pairs.near.sortByTarget();
    Kernel.NearSum oneWay = kernel.nearSum(targets, each.sources.cloud, false);
    Kernel.NearSum bothWays =
        each.mutual ? kernel.nearSum(targets, each.sources.cloud, true) : oneWay;
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      int sourceEnd = sources.end(source);
      if (boxes.isOnePoint(target)
          && sources.isOnePoint(source)
          && coincide(targets, boxes.start(target), each.sources.cloud, sources.start(source))) {
        // Every term is left out; one source is enough for the sum to say so.
        sourceEnd = sources.start(source) + 1;
      }
      (target == source ? oneWay : bothWays)
          .add(
              boxes.level(target),
              boxes.start(target),
              boxes.end(target),
              sources.start(source),
              sourceEnd);
    }
    singular.or(oneWay.finish());
    if (each.mutual) {
      singular.or(bothWays.finish());
    }
  }

  private boolean coincide(Cloud targets, int target, Cloud sources, int source) {
    double z = kernel.mirrored() ? -sources.z[source] - kernel.gap() : sources.z[source];
    return targets.x[target] == sources.x[source]
        && targets.y[target] == sources.y[source]
        && targets.z[target] == z;
  }
}
