package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.cache.BoundedCache.RECURRING;

import java.util.List;
import java.util.Random;
import org.layeredfmm.Stacks;
import org.layeredfmm.benchmark.KernelBenchmark.Expansions;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Clouds;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Medium;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The hot kernels of a reflected component, for a translation and for a near pair. */
@State(Scope.Thread)
public class ReactionBenchmark {
  private static final int POINTS = 1024;

  /** The translations that share a table, whose making is timed with them. */
  private static final int USES = 4096;

  private final Medium medium = Stacks.named("three-layers");
  private final ReactionComponent component = ReactionComponent.all(medium).get(0);
  private final Sommerfeld sommerfeld = new Sommerfeld(medium);
  private final ReactionTranslator translator =
      new ReactionTranslator(
          ReactionTranslatorTest.operators(
              component, 0.125, 1, 1e-6, List.of(FieldCoupling.E_FROM_Q)));
  private final NearReactions near =
      new NearReactions(sommerfeld, 5e-7, false, List.of(FieldCoupling.E_FROM_Q), any -> RECURRING);
  private final Random random = new Random(1);
  private final SourceCloud sources =
      new SourceCloud(
          numbers(POINTS), numbers(POINTS), numbers(POINTS), numbers(6 * POINTS), new double[0]);
  private final TargetCloud targets =
      new TargetCloud(
          numbers(POINTS), numbers(POINTS), numbers(POINTS), numbers(6 * POINTS), new double[0]);

  private double[] numbers(int count) {
    return random.doubles(count, 0, 0.125).toArray();
  }

  @Benchmark
  @OperationsPerInvocation(USES)
  public void reactionM2l(Expansions expansions) {
    for (int use = 0; use < USES; use++) {
      translator.add(
          new Offset(0, 2, 1, 1, 0), expansions.order, 1e-6, expansions.in, expansions.out);
    }
    translator.finish();
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * POINTS)
  public void planePair() {
    double[] zero = new double[POINTS];
    sumPairs(
        new TargetCloud(targets.x, targets.y, zero, targets.electric, targets.magnetic),
        new SourceCloud(sources.x, sources.y, zero, sources.electric, sources.magnetic));
  }

  @Benchmark
  @OperationsPerInvocation(POINTS * POINTS)
  public void patchPair() {
    sumPairs(targets, sources);
  }

  private void sumPairs(TargetCloud to, SourceCloud from) {
    Kernel.NearSum sum = near.open(component, List.of(new Clouds(from, to)), false, StoreSlot.NONE);
    sum.add(0, POINTS, 0, POINTS);
    sum.finish();
  }
}
