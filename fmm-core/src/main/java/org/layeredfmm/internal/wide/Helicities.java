package org.layeredfmm.internal.wide;

import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.simd.Simd;

/**
 * Spherical expansions as the rows of a matrix, in the combinations that send or receive one
 * helicity along one azimuthal order.
 *
 * <p>With x_± = (x_cos ∓ i·x_sin)/2 for the coefficients of e^(±imφ), the first helicity draws on
 * (a + b)_± and the second on (a − b)_±. Each m and helicity has a block of columns, with re and im
 * for each degree.
 */
final class Helicities {
  final int order;
  final int stride;
  final double[] matrix;
  private final int[] starts;

  Helicities(int order, int count) {
    this.order = order;
    starts = new int[2 * order + 2];
    for (int m = -order; m <= order; m++) {
      starts[order + m + 1] = starts[order + m] + 2 * padded(m, order);
    }
    stride = starts[2 * order + 1];
    matrix = new double[count * stride];
  }

  /** The columns of a block that are in use. */
  static int columns(int m, int order) {
    return 2 * (order + 1 - Math.max(1, Math.abs(m)));
  }

  /** All of them: whole vectors. */
  static int padded(int m, int order) {
    return (columns(m, order) + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
  }

  /** Where a block starts in a row. */
  int block(int m, int helicity) {
    return starts[order + m] + helicity * padded(m, order);
  }

  /** Fills a row from a multipole expansion, as far as both go. */
  void set(int row, double[] multipole) {
    for (int n = 1; n <= Math.min(order, Harmonics.order(multipole)); n++) {
      for (int m = -n; m <= n; m++) {
        int cos = 4 * Harmonics.row(n, Math.abs(m), false);
        int sin = 4 * Harmonics.row(n, Math.abs(m), true);
        double even = m == 0 ? 1 : 0.5;
        double odd = 0.5 * Integer.signum(m);
        for (int helicity = 0, sign = 1; helicity < 2; helicity++, sign = -1) {
          int at = entry(row, n, m, helicity);
          matrix[at] =
              even * (multipole[cos] + sign * multipole[cos + 2])
                  + odd * (multipole[sin + 1] + sign * multipole[sin + 3]);
          matrix[at + 1] =
              even * (multipole[cos + 1] + sign * multipole[cos + 3])
                  - odd * (multipole[sin] + sign * multipole[sin + 2]);
        }
      }
    }
  }

  /** Adds a row to a local expansion: x_cos = (x_+ + x_−)/2 and x_sin = i·(x_+ − x_−)/2. */
  void addTo(int row, double[] local) {
    for (int n = 1; n <= Math.min(order, Harmonics.order(local)); n++) {
      for (int m = -n; m <= n; m++) {
        int cos = 4 * Harmonics.row(n, Math.abs(m), false);
        int sin = 4 * Harmonics.row(n, Math.abs(m), true);
        double even = m == 0 ? 0.5 : 0.25;
        double odd = 0.25 * Integer.signum(m);
        int sum = entry(row, n, m, 0);
        int difference = entry(row, n, m, 1);
        for (int part = 0, sign = 1; part < 4; part += 2, sign = -1) {
          double re = matrix[sum] + sign * matrix[difference];
          double im = matrix[sum + 1] + sign * matrix[difference + 1];
          local[cos + part] += even * re;
          local[cos + part + 1] += even * im;
          local[sin + part] -= odd * im;
          local[sin + part + 1] += odd * re;
        }
      }
    }
  }

  private int entry(int row, int n, int m, int helicity) {
    return row * stride + block(m, helicity) + 2 * (n - Math.max(1, Math.abs(m)));
  }
}
