package org.layeredfmm.internal.freespace;

import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;

/** Free-space translations of one kind between boxes of a level. */
final class ShiftSum implements Kernel.FarSum {
  private final Basis basis;
  private final Shift shift;
  private final Translator translator;
  private final int bandSlack;

  ShiftSum(Basis basis, Shift shift) {
    this.basis = basis;
    this.shift = shift;
    // A band holds the tolerance at the worst corner, where random dipoles may err 30 times more.
    bandSlack = basis.slack().scale() > 0 ? Truncation.slack(3, 0) : 0;
    translator = new Translator(basis.cache(), basis.wavenumber());
  }

  @Override
  public void add(Offset offset, int order, double tolerance, double[] multipole, double[] local) {
    double side = basis.grid().side(offset.level());
    if (offset.distanceSquared() == 0) {
      translator.addStandingInPlace(side, order, multipole, local);
      return;
    }
    int band =
        shift == Shift.M2L
            ? basis
                .truncations()
                .get(offset.level())
                .loosened(bandSlack)
                .band(offset.distanceSquared())
            : Harmonics.MAX_ORDER;
    translator.add(
        shift, side, offset.dx(), offset.dy(), offset.dz(), order, band, multipole, local);
  }

  @Override
  public void finish() {
    translator.flush();
  }
}
