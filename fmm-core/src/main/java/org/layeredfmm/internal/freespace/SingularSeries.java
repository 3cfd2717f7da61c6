package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.ClosePairKernel.TERMS;

import java.util.function.IntToDoubleFunction;

/**
 * The singular part of a dipole's field as polynomials in s = |kr|². With y = ikr, and n even:
 *
 * <pre>
 *   k²·dyad(v) = A·v + B·d·(d·v)   A = −Σ (n − 1)²·yⁿ/n!/r³   B = Σ (n − 1)(n − 3)·yⁿ/n!/r⁵
 *   ik·curl(v) = A·d × v           A = Σ (n − 1)·yⁿ/n!/r³
 * </pre>
 *
 * <p>The terms of odd n are the standing wave. A series is the coefficients of A·r³, then of B·r⁵.
 *
 * @param range the largest |kr| at which the polynomials are used
 * @param phase the argument of k
 */
record SingularSeries(double range, double phase) {
  /** Terms of the power series that is economised, and the |kr| up to which they are enough. */
  private static final int TAYLOR_TERMS = 14;

  private static final double LONGEST_RANGE = 2.5;

  /** The series of the longest range on which they keep to a tolerance. */
  static SingularSeries within(double tolerance, double phase) {
    // The first omitted term, 2.6e-7·(kr)¹², shrinks by 2⁹ when it is economised.
    double range = StrictMath.pow(tolerance * 512 / 2.6e-7, 1.0 / 12);
    return new SingularSeries(Math.min(LONGEST_RANGE, range), phase);
  }

  /** The real or the imaginary part of the series. */
  double[] coefficients(boolean curl, boolean imaginary) {
    double[] series = new double[2 * TERMS];
    if (curl) {
      fill(n -> n - 1, imaginary, series, 0);
    } else {
      fill(n -> -(n - 1) * (n - 1), imaginary, series, 0);
      fill(n -> (n - 1) * (n - 3), imaginary, series, TERMS);
    }
    return series;
  }

  private void fill(IntToDoubleFunction weight, boolean imaginary, double[] series, int at) {
    double[] taylor = new double[TAYLOR_TERMS];
    double factor = 1;
    for (int n = 0; n < 2 * TAYLOR_TERMS; n += 2) {
      double turn = imaginary ? StrictMath.sin(n * phase) : StrictMath.cos(n * phase);
      taylor[n / 2] = weight.applyAsDouble(n) * factor * turn;
      factor /= -(n + 1) * (n + 2);
    }
    economise(taylor, range * range);
    System.arraycopy(taylor, 0, series, at, TERMS);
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

  /** The series in r², for r in a unit that has this |kr|. */
  static double[] inUnit(double[] series, double size) {
    double[] scaled = new double[series.length];
    double power = 1;
    for (int term = 0; term < TERMS; term++, power *= size * size) {
      scaled[term] = series[term] * power;
      scaled[TERMS + term] = series[TERMS + term] * power;
    }
    return scaled;
  }
}
