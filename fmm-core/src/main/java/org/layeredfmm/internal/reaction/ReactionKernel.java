package org.layeredfmm.internal.reaction;

import java.util.List;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Clouds;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.internal.reaction.ReactionOperators.Heights;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;

/**
 * One reaction component, between the surface trees of its sources and its targets. A point's
 * height from its surface is the paper's polarization coordinate or effective location, so the
 * source acts as if from its image below the plane and beyond the gap.
 */
public final class ReactionKernel implements Kernel {
  /** Past this {@link #electricalSize}, the Chebyshev series of a table lose digits. */
  public static final double LARGEST_BOX = 14;

  /** The nearest boxes usually need this many times the typical order. */
  private static final double USUAL_ORDERS = 2;

  /**
   * Past this many times the typical order, a few translations raise that of all their box's work.
   */
  private static final double BOX_ORDERS = 1.25;

  /** Nanoseconds for each harmonic that such a translation adds. */
  private static final double BOX_COST = 30;

  /** Up to this order a table costs less than the halo that a split may bring. */
  private static final int CHEAP_ORDER = 16;

  /** Above those, half as many pairs need a table of so many more orders, and must pay for it. */
  private static final int ORDERS_PER_HALVING = 2;

  private static final double LEAST_USES = 2;

  /** A table of this order takes 150 MB. */
  static final int HIGHEST_ORDER = 48;

  private static final int LEAF_SIZE = 16;

  /** Below this electrical size, a box two sides above the plane is always translated. */
  private static final double SMALL_BOX = 2;

  private final ReactionComponent component;
  private final ReactionOperators operators;
  private final NearReactions near;
  private final double[] pairCosts;

  private final int usualOrder;
  private final int boxOrder;
  private final double reach;
  private final double gap;
  private final double gapLoss;
  private final double leastLoss;

  /**
   * @param targetHeights the least and the greatest height of a target; likewise for the sources
   * @param range the largest horizontal distance between two points
   * @param reach the nepers after which a wave is left out
   */
  public ReactionKernel(
      ReactionComponent component,
      Sommerfeld sommerfeld,
      NearReactions near,
      Basis targets,
      Basis sources,
      double[] targetHeights,
      double[] sourceHeights,
      double range,
      double reach) {
    this.reach = reach;
    this.component = component;
    this.near = near;
    usualOrder = Math.max(CHEAP_ORDER, (int) (USUAL_ORDERS * targets.typicalOrder()));
    boxOrder = (int) (BOX_ORDERS * targets.typicalOrder());

    pairCosts = near.pairCosts(component, targets.grid(), targetHeights, sourceHeights);
    operators =
        new ReactionOperators(
            component,
            sommerfeld,
            targets,
            sources,
            Heights.of(targetHeights),
            Heights.of(sourceHeights),
            near.couplings(),
            range,
            near.tasks(component));
    gap = component.gap();
    gapLoss = component.attenuation();
    leastLoss = Math.min(targets.wavenumber().im(), sources.wavenumber().im());
  }

  /**
   * The wavenumber times side for which a free-space box would need the same order as a surface box
   * in a layer of wavenumber k. A guided wave with k_ρ > k is evanescent here, and its terms grow
   * as those of the wavenumber k_ρ + √(k_ρ² − k²).
   */
  public static Complex electricalSize(ReactionComponent any, Complex k, double side) {
    double guided = Math.max(k.re(), any.singularities().expansionWavenumber(side));
    double excess = Math.sqrt(Math.max(0, guided * guided - k.abs() * k.abs()));
    return new Complex(guided + excess, k.im()).times(side);
  }

  /** Whether a box of a surface tree needs no children. */
  public static boolean isLeaf(Complex electricalSize, long row, int count) {
    return count <= LEAF_SIZE || (row >= 2 && electricalSize.abs() <= SMALL_BOX);
  }

  @Override
  public Basis sourceBasis() {
    return operators.sources();
  }

  @Override
  public Basis targetBasis() {
    return operators.targets();
  }

  @Override
  public boolean mirrored() {
    return true;
  }

  @Override
  public double gap() {
    return gap;
  }

  /** Sideways a wave may travel in any layer, so only the vertical path loses for certain. */
  @Override
  public boolean isOutOfReach(double horizontal, double vertical) {
    return gapLoss + leastLoss * (vertical - gap) > reach;
  }

  @Override
  public int preferredOrder() {
    return usualOrder;
  }

  @Override
  public int highestOrder() {
    return HIGHEST_ORDER;
  }

  @Override
  public double pairCost(int level) {
    return pairCosts[level];
  }

  @Override
  public double translationCost(int order, double uses) {
    int halvings = Math.max(0, order - usualOrder) / ORDERS_PER_HALVING;
    return ReactionTranslator.cost(order, operators.hasWeakPolarisation())
        + BOX_COST * Math.max(0, Harmonics.rows(order) - Harmonics.rows(boxOrder))
        + ReactionTranslator.tableCost(order) / Math.max(LEAST_USES, Math.scalb(uses, -halvings));
  }

  @Override
  public int translationsPerRound() {
    return Integer.MAX_VALUE;
  }

  @Override
  public boolean servesBothEnds() {
    return component.target().equals(component.source());
  }

  @Override
  public NearSum nearSum(List<Clouds> sets, boolean mutual, StoreSlot slot) {
    return near.open(component, sets, mutual, slot);
  }

  @Override
  public FarSum farSum(int sets) {
    return new ReactionTranslator(operators.repeated(sets));
  }

  @Override
  public PairSizes pairSizes() {
    return new ReactionPairSizes(operators);
  }

  @Override
  public double nearTolerance() {
    return near.tolerance();
  }
}
