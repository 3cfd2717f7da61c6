package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.near.NearPairs;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PairVectors;
import org.layeredfmm.internal.near.PlaneChart;
import org.layeredfmm.internal.pass.Clouds;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.tree.Grid;

/** The interpolation tables for near reaction pairs, at one accuracy. */
public final class NearReactions {
  private final List<FieldCoupling> couplings;
  private final double tolerance;
  private final boolean rounded;
  private final NearTables tables;
  private final ToIntFunction<ReactionComponent> tasks;

  /**
   * @param rounded whether pairs between two planes may have single precision, but for the nearest
   * @param tasks see {@link #tasks}
   */
  public NearReactions(
      Sommerfeld sommerfeld,
      double tolerance,
      boolean rounded,
      List<FieldCoupling> couplings,
      ToIntFunction<ReactionComponent> tasks) {
    this.tolerance = tolerance;
    this.rounded = rounded && Simd.ENABLED;
    this.couplings = couplings;
    this.tasks = tasks;
    tables = new NearTables(sommerfeld, tolerance, couplings, tasks);
  }

  /** How many tasks use the tables of a component, with those of its reverse. */
  int tasks(ReactionComponent component) {
    return tasks.applyAsInt(component);
  }

  /** By level, the nanoseconds for one pair between boxes that touch. */
  double[] pairCosts(
      ReactionComponent component, Grid grid, double[] targetHeights, double[] sourceHeights) {
    double[] costs = new double[grid.depth() + 1];
    Arrays.setAll(
        costs,
        level ->
            tables.pairCost(
                component, targetHeights, sourceHeights, 3 * grid.side(level), rounded));
    return costs;
  }

  List<FieldCoupling> couplings() {
    return couplings;
  }

  double tolerance() {
    return tolerance;
  }

  Kernel.NearSum open(
      ReactionComponent component, List<Clouds> sets, boolean mutual, StoreSlot slot) {
    TargetCloud targets = sets.get(0).targets();
    SourceCloud sources = sets.get(0).sources();
    boolean planar = PlaneChart.holds(targets.z, sources.z);
    NearPairs patches =
        tables.open(
            component,
            targets.x,
            targets.y,
            targets.z,
            sources.x,
            sources.y,
            sources.z,
            sets.stream().map(NearReactions::vectors).toList(),
            mutual && !planar,
            slot);
    return planar
        ? new PlaneBlocks(component, tables, sets, mutual, rounded, new PatchTiles(patches))
        : new PatchTiles(patches);
  }

  private static PairVectors vectors(Clouds set) {
    return new PairVectors(
        set.sources().electric,
        set.sources().magnetic,
        set.targets().electric,
        set.targets().magnetic);
  }
}
