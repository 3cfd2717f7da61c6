package org.layeredfmm.internal.freespace;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.PairSizes;

/** The field of dipoles in an unbounded medium of their layer's material. */
public final class FreeSpaceKernel implements Kernel {
  /** Boxes larger than this, in |k| × side, have no expansions. */
  public static final double LARGEST_BOX = 32;

  /** Splitting a box of fewer points never pays, even on a line and at a loose tolerance. */
  public static final int LEAF_SIZE = 48;

  /** One-way, E from electric dipoles; from the JMH benchmark. */
  private static final double PAIR_NANOSECONDS = 2;

  private static final double SPLIT_PAIR_NANOSECONDS = 1.2;

  private final Basis basis;
  private final double reach;
  private final @Nullable Split split;

  /**
   * @param onlyElectric whether E from electric dipoles is all that is asked for
   * @param pairTolerance the accuracy asked of near pairs
   * @param reach the nepers after which a wave is left out
   */
  public FreeSpaceKernel(Basis basis, boolean onlyElectric, double pairTolerance, double reach) {
    this.basis = basis;
    this.reach = reach;
    boolean splits =
        onlyElectric && hasExpansions() && !hasFixedOrder() && StandingWaveSplit.suits(basis);
    split = splits ? new StandingWaveSplit(basis, pairTolerance) : null;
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
    return split == null ? PAIR_NANOSECONDS : SPLIT_PAIR_NANOSECONDS;
  }

  @Override
  public double translationCost(int order, double uses) {
    return Translator.cost(order);
  }

  @Override
  public int translationsPerRound() {
    return 1 << 13;
  }

  @Override
  public NearSum nearSum(TargetCloud targets, SourceCloud sources, boolean mutual) {
    return new PairSum(basis.wavenumber(), basis.impedance(), sources, targets, mutual);
  }

  @Override
  public FarSum farSum() {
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
