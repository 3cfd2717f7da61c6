package org.layeredfmm.internal.pass;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Boxes;

/**
 * One interaction at one tree of targets: traversal, upward pass, M2L, downward pass, near pairs,
 * and the estimate of their errors.
 */
public final class Evaluation {
  private final Kernel kernel;
  private final @Nullable WideKernel wide;
  private final Boxes boxes;
  private final List<Pairing> pairings = new ArrayList<>();
  private final BitSet singular = new BitSet();
  private final double[][] deferredLocals;
  private final BoxErrors boxErrors;
  private int highestOrder;

  public Evaluation(Kernel kernel, @Nullable WideKernel wide, Boxes targets) {
    this.kernel = kernel;
    this.wide = wide;
    boxes = targets;
    boxErrors = new BoxErrors(kernel, targets);
    deferredLocals = TreePasses.none(targets.size());
  }

  public void add(SourceTree sources) {
    if (sources.boxes.size() > 0) {
      pairings.add(new Pairing(kernel, wide, boxes, sources));
    }
  }

  /**
   * Returns the targets with their fields, or an empty cloud if no field reaches them here.
   *
   * @param deferred the boxes whose local expansions the caller passes down itself
   */
  public TargetCloud run(Supplier<TargetCloud> newTargets, IntPredicate deferred) {
    int[] wanted = new int[boxes.size()];
    long translations = 0;
    boolean anyNear = false;
    for (Pairing pairing : pairings) {
      pairing.raiseOrders(wanted);
      translations += pairing.translations();
      anyNear |= pairing.hasNearPairs();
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
    List<WideKernel.Pairs> widePairs =
        pairings.stream().map(Pairing::widePairs).filter(each -> each.pairs().size() > 0).toList();
    TargetCloud targets =
        anyLeft || anyNear || !widePairs.isEmpty() ? newTargets.get() : TargetCloud.EMPTY;
    if (wide != null && !widePairs.isEmpty()) {
      wide.sum(widePairs, boxes, targets);
    }
    if (translations > 0) {
      TreePasses locals = TreePasses.forLocals(kernel.targetBasis(), boxes, wanted);
      TranslationQueue queue =
          new TranslationQueue(
              kernel.farSum(), (int) Math.min(translations, kernel.translationsPerRound()));
      for (Pairing pairing : pairings) {
        pairing.translate(
            queue, box -> deferredLocals[box].length > 0 ? deferredLocals[box] : locals.local(box));
      }
      queue.finish();
      locals.downward(targets);
    }
    for (Pairing pairing : pairings) {
      pairing.sumNearPairs(targets, singular);
      pairing.estimateErrors(boxErrors, targets);
    }
    // Whatever the estimate missed, a term errs in proportion to itself.
    double share = anyNear ? NearErrors.share(kernel, 1) : 0;
    for (int i = 0; anyNear && i < targets.size(); i++) {
      targets.addErrors(
          i,
          share * Norms.ofVector(targets.electric, i),
          share * Norms.ofVector(targets.magnetic, i));
    }
    return targets;
  }

  /** The estimated errors of E and H that all targets of a box have, beside those in the cloud. */
  public double[] boxErrors() {
    return boxErrors.errors;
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
}
