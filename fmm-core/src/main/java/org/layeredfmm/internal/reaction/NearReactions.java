package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PatchSum;
import org.layeredfmm.internal.near.PlaneChart;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.FieldSet;

/** The interpolation tables for near reaction pairs, at one accuracy. */
public final class NearReactions {
  private final List<FieldCoupling> couplings;
  private final double tolerance;
  private final NearTables tables;

  /** Prepares for sources with electric moments, magnetic ones or both. */
  public NearReactions(
      Sommerfeld sommerfeld,
      double tolerance,
      FieldSet fields,
      boolean electric,
      boolean magnetic) {
    this.tolerance = tolerance;
    couplings =
        FieldCoupling.between(electric, magnetic, fields.hasElectric(), fields.hasMagnetic());
    tables =
        new NearTables(
            sommerfeld, tolerance, electric, magnetic, fields.hasElectric(), fields.hasMagnetic());
  }

  /** By level, the nanoseconds for one pair between boxes that touch. */
  double[] pairCosts(
      ReactionComponent component, Grid grid, double[] targetHeights, double[] sourceHeights) {
    double[] costs = new double[grid.depth() + 1];
    Arrays.setAll(
        costs,
        level -> tables.pairCost(component, targetHeights, sourceHeights, 3 * grid.side(level)));
    return costs;
  }

  List<FieldCoupling> couplings() {
    return couplings;
  }

  double tolerance() {
    return tolerance;
  }

  Kernel.NearSum open(
      ReactionComponent component, TargetCloud targets, SourceCloud sources, Tape tape) {
    PatchSum patches =
        tables.open(
            component,
            targets.x,
            targets.y,
            targets.z,
            sources.x,
            sources.y,
            sources.z,
            orNull(sources.electric),
            orNull(sources.magnetic),
            orNull(targets.electric),
            orNull(targets.magnetic),
            tape);
    return PlaneChart.holds(component, targets.z, sources.z)
        ? new PlaneBlocks(component, tables, targets, sources, patches)
        : new ByPatches(patches);
  }

  private static double @Nullable [] orNull(double[] vectors) {
    return vectors.length == 0 ? null : vectors;
  }

  private record ByPatches(PatchSum patches) implements Kernel.NearSum {
    @Override
    public void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
      patches.add(targetStart, targetEnd, sourceStart, sourceEnd);
    }

    @Override
    public BitSet finish() {
      patches.finish();
      return patches.singularTargets();
    }
  }
}
