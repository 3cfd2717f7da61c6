package org.layeredfmm.internal.freespace;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Clouds;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.pass.PairSizes;

/** The field of dipoles in an unbounded medium of their layer's material. */
public final class FreeSpaceKernel implements Kernel {
  /** Boxes larger than this, in |k| × side, have no expansions. */
  public static final double LARGEST_BOX = 32;

  /** Splitting a box of fewer points never pays, even on a line and at a loose tolerance. */
  public static final int LEAF_SIZE = 48;

  // Nanoseconds for one pair in one direction, from the JMH benchmark.
  private static final double WHOLE_WAVE = 1.2;
  private static final double WHOLE_COUPLING = 0.8;
  private static final double SPLIT_PAIR = 1.2;
  private static final double ROUNDED_TERM = 0.5;

  /** Few translations need more than this many times the typical order. */
  private static final double USUAL_ORDERS = 1.8;

  /** Those few raise the order of P2M and L2P too, which costs this many times their own excess. */
  private static final double EXPANSIONS_SHARE = 3;

  private final Basis basis;
  private final double costOfUsualOrder;
  private final double reach;
  private final @Nullable StandingWaveSplit split;
  private final double[] pairCosts;

  /**
   * @param pairTolerance the accuracy asked of near pairs
   * @param rounded whether they may have single precision, but for each target's nearest
   * @param reach the nepers after which a wave is left out
   */
  public FreeSpaceKernel(
      Basis basis,
      List<FieldCoupling> couplings,
      double pairTolerance,
      boolean rounded,
      double reach) {
    this.basis = basis;
    this.reach = reach;
    costOfUsualOrder = Translator.cost((int) (USUAL_ORDERS * typicalOrder()));
    boolean lossless = basis.wavenumber().im() == 0;
    FieldCoupling first = couplings.get(0);
    boolean oneDyad = couplings.size() == 1 && first.magneticField() == first.magneticSource();
    boolean splits =
        (rounded || (lossless && oneDyad))
            && hasExpansions()
            && !hasFixedOrder()
            && StandingWaveSplit.suits(basis);
    split = splits ? new StandingWaveSplit(basis, couplings, pairTolerance, rounded) : null;
    double splitCost = rounded ? ROUNDED_TERM * couplings.size() * (lossless ? 1 : 2) : SPLIT_PAIR;
    pairCosts = new double[basis.grid().depth() + 1];
    for (int level = 0; level < pairCosts.length; level++) {
      pairCosts[level] =
          split != null && split.reaches(new Offset(level, 1, 1, 0, 0))
              ? splitCost
              : WHOLE_WAVE + WHOLE_COUPLING * couplings.size();
    }
  }

  @Override
  public Basis sourceBasis() {
    return basis;
  }

  @Override
  public Basis targetBasis() {
    return basis;
  }

  @Override
  public boolean mirrored() {
    return false;
  }

  @Override
  public double gap() {
    return 0;
  }

  @Override
  public boolean isOutOfReach(double horizontal, double vertical) {
    double loss = basis.wavenumber().im();
    return loss * loss * (horizontal * horizontal + vertical * vertical) > reach * reach;
  }

  @Override
  public int preferredOrder() {
    return Harmonics.MAX_ORDER;
  }

  @Override
  public int highestOrder() {
    return Harmonics.MAX_ORDER;
  }

  @Override
  public double pairCost(int level) {
    return pairCosts[level];
  }

  @Override
  public double translationCost(int order, double uses) {
    double own = Translator.cost(order);
    return own + EXPANSIONS_SHARE * Math.max(0, own - costOfUsualOrder);
  }

  @Override
  public int translationsPerRound() {
    return 1 << 13;
  }

  @Override
  public boolean servesBothEnds() {
    return true;
  }

  @Override
  public NearSum nearSum(List<Clouds> sets, boolean mutual, StoreSlot slot) {
    return mutual
        ? NearSum.ofMutual(pairSums(sets, false), pairSums(sets, true))
        : pairSums(sets, false);
  }

  private NearSum pairSums(List<Clouds> sets, boolean bothWays) {
    return NearSum.ofAll(
        sets.stream()
            .map(
                set ->
                    new PairSum(
                        basis.wavenumber(),
                        basis.impedance(),
                        set.sources(),
                        set.targets(),
                        bothWays))
            .toList());
  }

  @Override
  public FarSum farSum(int sets) {
    return new ShiftSum(basis, Shift.M2L);
  }

  @Override
  public PairSizes pairSizes() {
    return new FreePairSizes(basis.wavenumber(), basis.impedance());
  }

  @Override
  public double nearTolerance() {
    return 0;
  }

  @Override
  public @Nullable Split split() {
    return split;
  }
}
