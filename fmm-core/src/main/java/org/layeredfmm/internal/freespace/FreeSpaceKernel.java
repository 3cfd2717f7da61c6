package org.layeredfmm.internal.freespace;

import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;

/** The field of dipoles in an unbounded medium of their layer's material. */
public final class FreeSpaceKernel implements Kernel {
  /** Boxes larger than this, in |k| × side, have no expansions. */
  public static final double LARGEST_BOX = 32;

  /** Splitting a box of fewer points never pays, even on a line and at a loose tolerance. */
  public static final int LEAF_SIZE = 48;

  /** One-way, E from electric dipoles; from the JMH benchmark. */
  private static final double PAIR_NANOSECONDS = 1.8;

  private final Basis basis;

  public FreeSpaceKernel(Basis basis) {
    this.basis = basis;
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
    return loss * loss * (horizontal * horizontal + vertical * vertical) > REACH * REACH;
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
  public double pairCost() {
    return PAIR_NANOSECONDS;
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
  public NearSum nearSum(Cloud targets, Cloud sources, boolean mutual) {
    return new PairSum(basis.wavenumber(), basis.impedance(), sources, targets, mutual);
  }

  @Override
  public FarSum farSum() {
    Translator translator = new Translator(basis.cache(), basis.wavenumber());
    return new FarSum() {
      @Override
      public void add(Offset offset, int order, double[] multipole, double[] local) {
        translator.add(
            Shift.M2L,
            basis.grid().side(offset.level()),
            offset.dx(),
            offset.dy(),
            offset.dz(),
            order,
            multipole,
            local);
      }

      @Override
      public void finish() {
        translator.flush();
      }
    };
  }
}
