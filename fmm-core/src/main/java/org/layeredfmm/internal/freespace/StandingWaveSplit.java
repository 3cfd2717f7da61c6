package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.ClosePairKernel.TERMS;

import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.pass.Offset;

/**
 * Halves the work for near pairs in a lossless material. There e^(ikr)/r = cos(kr)/r + i·sin(kr)/r.
 * Only the first part is singular, and it is real. The second is a standing wave, which a
 * translation of low order carries even between boxes that touch.
 */
final class StandingWaveSplit implements Kernel.Split {
  /** Near pairs outweigh all others, so both parts keep to this share of the tolerance. */
  private static final double SHARE = 0.01;

  /** Fewer pairs of points than this do not pay for the expansions. */
  private static final double LEAST_PAIRS = 600;

  /** Terms of the power series that is economised, and the kr up to which they are enough. */
  private static final int TAYLOR_TERMS = 14;

  private static final double LONGEST_RANGE = 2.5;

  private final Basis basis;
  private final double wavenumber;
  private final double tolerance;

  /** The largest kr at which the polynomials keep to their share. */
  private final double range;

  private final double[] series = new double[2 * TERMS];

  StandingWaveSplit(Basis basis, double pairTolerance) {
    this.basis = basis;
    wavenumber = basis.wavenumber().re();
    tolerance = SHARE * pairTolerance;
    // The first omitted term, 2.6e-7·(kr)¹², shrinks by 2⁹ when it is economised.
    range = Math.min(LONGEST_RANGE, StrictMath.pow(tolerance * 512 / 2.6e-7, 1.0 / 12));
    // With y = ikr: A = −Σ (n − 1)²·yⁿ/n!/(k²r³) and B = Σ (n − 1)(n − 3)·yⁿ/n!/(k²r⁵).
    double[][] taylor = new double[2][TAYLOR_TERMS];
    double factor = 1;
    for (int n = 0; n < 2 * TAYLOR_TERMS; n += 2) {
      taylor[0][n / 2] = -(n - 1) * (n - 1) * factor;
      taylor[1][n / 2] = (n - 1) * (n - 3) * factor;
      factor /= -(n + 1) * (n + 2);
    }
    for (int i = 0; i < 2; i++) {
      economise(taylor[i], range * range);
      for (int term = 0; term < TERMS; term++) {
        series[i * TERMS + term] = taylor[i][term] * StrictMath.pow(wavenumber, 2 * term - 2);
      }
    }
  }

  /** Whether the material is lossless, and no power of k in the polynomials can overflow. */
  static boolean suits(Basis basis) {
    double k = basis.wavenumber().re();
    return basis.wavenumber().im() == 0 && k > 1e-30 && k < 1e30;
  }

  /**
   * Cancels the high powers of s by multiples of s·T_n(2s/end − 1), which stay small on [0, end]
   * and leave the static term exact.
   */
  private static void economise(double[] coefficients, double end) {
    for (int n = coefficients.length - 2; n >= TERMS - 1; n--) {
      double term = coefficients[n + 1];
      for (int j = n; j >= 0; j--) {
        coefficients[j + 1] -= term;
        term *= j == 0 ? 0 : -end * j * (2 * j - 1) / (2.0 * (n - j + 1) * (n + j - 1));
      }
    }
  }

  @Override
  public int order(Offset offset, double pairs) {
    double size = wavenumber * basis.grid().side(offset.level());
    double x = Math.abs(offset.dx()) + 1;
    double y = Math.abs(offset.dy()) + 1;
    double z = Math.abs(offset.dz()) + 1;
    double farthest = size * Math.sqrt(x * x + y * y + z * z);
    // Only one box can hold coincident points, whose standing wave must be left out too.
    if (offset.distanceSquared() == 0 || pairs < LEAST_PAIRS || farthest > range) {
      return 0;
    }
    // Relative to the standing wave, degree p + 1 adds about (p + 1)(2p + 3)·j_p(kr)·j_p(kd).
    double product = Math.sqrt(0.75) * size * farthest;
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
    double size = wavenumber * basis.grid().side(offset.level()) / Math.min(1, range);
    return tolerance * Math.min(1, size * size * offset.distanceSquared());
  }

  @Override
  public Kernel.NearSum singularPart(TargetCloud targets, SourceCloud sources, boolean mutual) {
    return new ClosePairSum(
        series,
        basis.impedance().timesI().times(wavenumber / (4 * Math.PI)),
        sources,
        targets,
        mutual);
  }

  @Override
  public Kernel.FarSum regularPart() {
    return new ShiftSum(basis, Shift.STANDING);
  }
}
