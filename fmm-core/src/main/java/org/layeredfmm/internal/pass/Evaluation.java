package org.layeredfmm.internal.pass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.tree.Traversal;

/**
 * A {@link Schedule} carried out for one set of moments: upward pass, M2L, downward pass, near
 * pairs, and the estimate of their errors.
 */
public final class Evaluation {
  private record NearKey(Record schedule, int tree) {}

  private final Schedule schedule;
  private final List<SourceTree> sources;
  private final BitSet singular = new BitSet();
  private final double[][] deferredLocals;
  private final double[] boxErrors;
  private final int[] passedDown;
  private final TargetCloud targets;
  private int wideOrder;

  /**
   * @param sources one for each of the schedule's trees
   * @param deferred the boxes whose local expansions the caller passes down itself
   */
  public Evaluation(
      Schedule schedule,
      List<SourceTree> sources,
      Supplier<TargetCloud> newTargets,
      IntPredicate deferred) {
    this.schedule = schedule;
    this.sources = sources;
    passedDown = schedule.orders.clone();
    boxErrors = new double[2 * passedDown.length];
    deferredLocals = TreePasses.none(passedDown.length);
    boolean reached = schedule.hasNearPairs() || !widePairs().isEmpty();
    for (int box = 0; box < passedDown.length; box++) {
      if (passedDown[box] > 0 && deferred.test(box)) {
        passedDown[box] = 0;
      }
      reached |= passedDown[box] > 0;
    }
    schedule.kernel.targetBasis().cache().rooms().recycle(this::allocateDeferredLocals);
    targets = reached ? newTargets.get() : TargetCloud.EMPTY;
  }

  private void allocateDeferredLocals(Recycler arrays) {
    for (int box = 0; box < passedDown.length; box++) {
      if (passedDown[box] < schedule.orders[box]) {
        deferredLocals[box] = arrays.zeros(Harmonics.length(schedule.orders[box]));
      }
    }
  }

  /**
   * Carries out evaluations of one schedule together, so that they share its tables and its near
   * field.
   *
   * @param key names the schedule in a plan's store; null if its near field is not to be kept
   */
  public static void run(List<Evaluation> all, @Nullable Record key, DoubleConsumer progress) {
    Schedule schedule = all.get(0).schedule;
    Shares shares =
        new Shares(
            progress, schedule.time(times -> times.wide() + times.translated() + times.near()));
    double wideTime = schedule.time(Traversal.Times::wide);
    all.forEach(each -> each.sumWidePairs(shares.next(wideTime / all.size())));
    if (schedule.far.size() + schedule.regular.size() > 0) {
      double time = schedule.time(Traversal.Times::translated);
      // Together, the sets' expansions would overflow the processor's cache.
      all.forEach(each -> each.translate(all.size(), shares.next(time / all.size())));
    }
    for (int tree = 0; tree < schedule.pairings.size(); tree++) {
      Pairing pairing = schedule.pairings.get(tree);
      List<Clouds> ends = new ArrayList<>();
      for (Evaluation each : all) {
        ends.add(new Clouds(each.sources.get(tree).cloud, each.targets));
      }
      BitSet leftOut =
          new NearSums(schedule, pairing, ends, shares.next(pairing.times.near()))
              .run(key == null ? null : new NearKey(key, tree));
      for (Evaluation each : all) {
        each.singular.or(leftOut);
        pairing.estimateErrors(each.sources.get(tree), each.boxErrors, each.targets);
      }
    }
    if (schedule.hasNearPairs()) {
      all.forEach(Evaluation::addProportionalErrors);
    }
  }

  private List<WideKernel.Pairs> widePairs() {
    List<WideKernel.Pairs> lists = new ArrayList<>();
    for (int tree = 0; tree < sources.size(); tree++) {
      if (schedule.pairings.get(tree).wide.size() > 0) {
        lists.add(new WideKernel.Pairs(schedule.pairings.get(tree).wide, sources.get(tree)));
      }
    }
    return lists;
  }

  private void sumWidePairs(DoubleConsumer progress) {
    List<WideKernel.Pairs> lists = widePairs();
    if (schedule.wide != null && !lists.isEmpty()) {
      wideOrder = schedule.wide.sum(lists, schedule.boxes, targets, progress);
    }
  }

  private void translate(int sets, DoubleConsumer progress) {
    Expansions expansions = new Expansions();
    expansions.translate(schedule.far, schedule.kernel.farSum(sets), progress);
    Kernel.Split split = schedule.kernel.split();
    if (split != null) {
      expansions.translate(schedule.regular, split.regularPart(), fraction -> {});
    }
    expansions.locals.downward(targets);
  }

  /** Whatever the estimate missed, a term errs in proportion to itself. */
  private void addProportionalErrors() {
    double share = NearLinks.share(schedule.kernel, 1);
    for (int i = 0; i < targets.size(); i++) {
      if (targets.hasElectric()) {
        targets.addError(i, 0, share * Norms.ofVector(targets.electric, i));
      }
      if (targets.hasMagnetic()) {
        targets.addError(i, 1, share * Norms.ofVector(targets.magnetic, i));
      }
    }
  }

  /** The targets with their fields, or an empty cloud if no field reaches them here. */
  public TargetCloud targets() {
    return targets;
  }

  /** The estimated errors of E and H that all targets of a box have, beside those in the cloud. */
  public double[] boxErrors() {
    return boxErrors;
  }

  /** By box: the local expansions that are left to the caller. */
  public double[][] deferredLocals() {
    return deferredLocals;
  }

  /** The positions, in the tree's order, at which an infinite term was left out. */
  public BitSet singular() {
    return singular;
  }

  public int highestOrder() {
    return Arrays.stream(schedule.orders).reduce(wideOrder, Math::max);
  }

  /** The two ends of this evaluation's translations. */
  private final class Expansions {
    private final double[][][] formed = new double[sources.size()][][];
    private final TreePasses locals =
        TreePasses.forLocals(schedule.kernel.targetBasis(), schedule.boxes, passedDown);

    Expansions() {
      Arrays.setAll(
          formed, tree -> schedule.pairings.get(tree).missingMultipoles(sources.get(tree)));
    }

    void translate(TranslationList list, Kernel.FarSum sum, DoubleConsumer progress) {
      List<Truncation> truncations = schedule.kernel.targetBasis().truncations();
      list.forEach(
          (offset, stretch, order, slack, tree, source, target) -> {
            sum.enter(stretch);
            double tolerance = truncations.get(offset.level()).loosened(slack).tolerance();
            sum.add(offset, order, tolerance, multipole(tree, source, order), local(target));
          },
          progress);
      sum.finish();
    }

    private double[] multipole(int tree, int box, int order) {
      SourceTree from = sources.get(tree);
      return from.brings(box, order) ? from.multipoles[box] : formed[tree][box];
    }

    private double[] local(int box) {
      return deferredLocals[box].length > 0 ? deferredLocals[box] : locals.local(box);
    }
  }
}
