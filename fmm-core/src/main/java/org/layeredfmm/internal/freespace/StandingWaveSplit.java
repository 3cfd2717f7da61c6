package org.layeredfmm.internal.freespace;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.model.Complex;

/**
 * Cuts the work for near pairs by e^(ikr)/r = cos(kr)/r + i·sin(kr)/r. Only the first part is
 * singular. It is a short {@link SingularSeries}, and real in a lossless material. The second is a
 * standing wave, which a translation of low order carries even between boxes that touch.
 */
final class StandingWaveSplit implements Kernel.Split {
  /** Near pairs outweigh all others, so both parts keep to this share of the tolerance. */
  private static final double SHARE = 0.01;

  /** In single precision the nearest pairs have no say in that. */
  private static final double ROUNDED_SHARE = 0.25;

  /** Fewer pairs of points than this do not pay for the expansions. */
  private static final double LEAST_PAIRS = 600;

  private final Basis basis;
  private final List<FieldCoupling> couplings;
  private final boolean rounded;
  private final double wavenumber;
  private final double tolerance;
  private final SingularSeries series;

  /**
   * @param rounded whether to sum in single precision; if not, the material must be lossless, and
   *     one field of its own kind of dipole all that is asked for
   */
  StandingWaveSplit(
      Basis basis, List<FieldCoupling> couplings, double pairTolerance, boolean rounded) {
    this.basis = basis;
    this.couplings = couplings;
    this.rounded = rounded;
    Complex k = basis.wavenumber();
    wavenumber = k.abs();
    tolerance = (rounded ? ROUNDED_SHARE : SHARE) * pairTolerance;
    series = SingularSeries.within(tolerance, StrictMath.atan2(k.im(), k.re()));
  }

  /** Whether no power of k in the polynomials can overflow. */
  static boolean suits(Basis basis) {
    double k = basis.wavenumber().abs();
    return k > 1e-30 && k < 1e30;
  }

  /** Whether the polynomials reach across two boxes. */
  boolean reaches(Offset offset) {
    return farthest(offset) <= series.range();
  }

  private double farthest(Offset offset) {
    double x = Math.abs(offset.dx()) + 1;
    double y = Math.abs(offset.dy()) + 1;
    double z = Math.abs(offset.dz()) + 1;
    return size(offset) * Math.sqrt(x * x + y * y + z * z);
  }

  private double size(Offset offset) {
    return wavenumber * basis.grid().side(offset.level());
  }

  @Override
  public int order(Offset offset, double pairs) {
    // Only one box can hold coincident points, whose standing wave must be left out too.
    if ((offset.distanceSquared() == 0 && !rounded) || pairs < LEAST_PAIRS || !reaches(offset)) {
      return 0;
    }
    // Relative to the standing wave, degree p + 1 adds about (p + 1)(2p + 3)·j_p(kr)·j_p(kd).
    double product = Math.sqrt(0.75) * size(offset) * farthest(offset);
    int order = 1;
    for (double term = product / 9; (order + 1) * (2 * order + 3) * term > tolerance; ) {
      order++;
      term *= product / ((2 * order + 1) * (2 * order + 1));
    }
    return order;
  }

  /** The static term is exact, so the error grows as r² up to the end of the range. */
  @Override
  public double error(Offset offset) {
    double size = size(offset) / Math.min(1, series.range());
    return tolerance * Math.min(1, size * size * offset.distanceSquared());
  }

  @Override
  public boolean isRounded() {
    return rounded;
  }

  @Override
  public Kernel.NearSum singularPart(TargetCloud targets, SourceCloud sources, boolean mutual) {
    Complex k = basis.wavenumber();
    List<SingularTerm> terms = new ArrayList<>();
    for (FieldCoupling coupling : couplings) {
      for (int part = 0; part < (k.im() == 0 ? 1 : 2); part++) {
        terms.add(
            new SingularTerm(k, basis.impedance(), series, coupling, part == 1, sources, targets));
      }
    }
    return rounded ? new FloatPairSum(terms, mutual) : new ClosePairSum(terms.get(0), mutual);
  }

  @Override
  public Kernel.FarSum regularPart() {
    return new ShiftSum(basis, Shift.STANDING);
  }
}
