package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.model.Complex;

/** Spherical Bessel and Hankel functions of complex argument, in forms that cannot overflow. */
final class SphericalBessel {
  private SphericalBessel() {}

  /**
   * F_n = j_n(x)·(2n + 1)!!/xⁿ for n = 0 to {@code order}, at {@code count} arguments x =
   * k·√square. F_n of argument j goes to entry {@code n·width + j}.
   *
   * <p>The power series gives F at a degree so high that its terms hardly cancel, and the stable
   * recurrence F_(n−1) = F_n − x²·F_(n+1)/((2n + 1)(2n + 3)) runs down from there.
   */
  static void normalized(
      Complex k, double[] squares, int count, int order, double[] re, double[] im, int width) {
    Complex kSquared = k.times(k);
    double largest = 0;
    for (int j = 0; j < count; j++) {
      largest = Math.max(largest, squares[j]);
    }
    largest *= kSquared.abs();
    int top = Math.max(order, (int) (largest / 4));
    int terms = 1;
    for (double term = 1; term > 1e-17; terms++) {
      term *= largest / (2 * terms * (2 * top + 2 * terms + 1));
    }
    // Degrees above `order` take turns in the two spare rows that follow it.
    for (int n = top + 1; n >= 0; n--) {
      int row = spareRow(n, order) * width;
      if (n >= top) {
        Arrays.fill(re, row, row + count, 1);
        Arrays.fill(im, row, row + count, 0);
        for (int term = terms; term >= 1; term--) {
          Complex factor = kSquared.times(-1.0 / (2 * term * (2 * n + 2 * term + 1)));
          step(factor, squares, count, re, im, row, -1, row);
        }
      } else {
        Complex factor = kSquared.times(-1 / ((2 * n + 3.0) * (2 * n + 5.0)));
        step(
            factor,
            squares,
            count,
            re,
            im,
            row,
            spareRow(n + 1, order) * width,
            spareRow(n + 2, order) * width);
      }
    }
  }

  private static int spareRow(int n, int order) {
    return n <= order ? n : order + 1 + (n & 1);
  }

  /**
   * Row {@code out} = row {@code plain} (or 1, if that is −1) + factor·square·row {@code scaled}.
   */
  private static void step(
      Complex factor,
      double[] squares,
      int count,
      double[] re,
      double[] im,
      int out,
      int plain,
      int scaled) {
    double factorRe = factor.re();
    double factorIm = factor.im();
    if (factorIm == 0) {
      for (int j = 0; j < count; j++) {
        re[out + j] = (plain < 0 ? 1 : re[plain + j]) + factorRe * squares[j] * re[scaled + j];
      }
      Arrays.fill(im, out, out + count, 0);
      return;
    }
    for (int j = 0; j < count; j++) {
      double termRe = squares[j] * (factorRe * re[scaled + j] - factorIm * im[scaled + j]);
      double termIm = squares[j] * (factorRe * im[scaled + j] + factorIm * re[scaled + j]);
      re[out + j] = (plain < 0 ? 1 : re[plain + j]) + termRe;
      im[out + j] = (plain < 0 ? 0 : im[plain + j]) + termIm;
    }
  }

  /** j_n(x)/τⁿ for n = 0 to {@code order}. */
  static Complex[] regular(Complex x, double tau, int order) {
    double[] re = new double[order + 3];
    double[] im = new double[order + 3];
    normalized(x, new double[] {1}, 1, order, re, im, 1);
    Complex[] values = new Complex[order + 1];
    Complex power = Complex.ONE;
    for (int n = 0; n <= order; n++) {
      values[n] = power.times(new Complex(re[n], im[n]));
      power = power.times(x).times(1 / (tau * (2 * n + 3)));
    }
    return values;
  }

  /** h_n(x)·τⁿ·e^(−ix) for n = 0 to {@code order} ≥ 1, by the stable upward recurrence. */
  static Complex[] outgoing(Complex x, double tau, int order) {
    Complex[] values = new Complex[order + 1];
    Complex step = Complex.real(tau).over(x);
    values[0] = new Complex(0, -1).over(x);
    values[1] = values[0].times(step.plus(new Complex(0, -tau)));
    for (int n = 1; n < order; n++) {
      values[n + 1] = values[n].times(step).times(2 * n + 1).minus(values[n - 1].times(tau * tau));
    }
    return values;
  }
}
