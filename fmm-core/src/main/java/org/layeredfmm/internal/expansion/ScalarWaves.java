package org.layeredfmm.internal.expansion;

import org.layeredfmm.internal.simd.WaveKernel;
import org.layeredfmm.model.Complex;

/**
 * The scaled regular scalar waves j_n(kr)·Y_n^m/σ_n at a few points, as a real matrix with a row
 * for each harmonic. A point has one column where k is real, and else two: real and imaginary part.
 * They are formed as F_n((kr)²) times a polynomial, so the box's centre is no special case.
 */
final class ScalarWaves {
  /** Columns of the matrix. */
  static final int WIDTH = 32;

  private static final WaveKernel KERNEL = WaveKernel.best();
  private static final int DEGREES = Harmonics.MAX_ORDER + 4;
  private static final double[][] RECURRENCES = recurrences();

  final int columnsPerPoint;
  double[] matrix = {};

  private final double[] x = new double[WIDTH];
  private final double[] y = new double[WIDTH];
  private final double[] squares = new double[WIDTH];
  private final double[] rows = new double[4 * WIDTH];
  private final double[] besselRe = new double[DEGREES * WIDTH];
  private final double[] besselIm = new double[DEGREES * WIDTH];
  private final double[] radial = new double[DEGREES * WIDTH];

  ScalarWaves(Complex wavenumber) {
    columnsPerPoint = wavenumber.im() == 0 ? 1 : 2;
  }

  /** The most points that one {@link #fill} takes. */
  int capacity() {
    return WIDTH / columnsPerPoint;
  }

  /** Fills degrees 0 to {@code top} for {@code count} points of the cloud. */
  void fill(Scale scale, double[] centre, Cloud cloud, int start, int count, int top) {
    if (matrix.length < Harmonics.rows(top) * WIDTH) {
      matrix = new double[Harmonics.rows(top) * WIDTH];
    }
    int columns = count * columnsPerPoint;
    for (int j = 0; j < columns; j++) {
      int point = j / columnsPerPoint;
      x[j] = (cloud.x[start + point] - centre[0]) / scale.side();
      y[j] = (cloud.y[start + point] - centre[1]) / scale.side();
      double z = (cloud.z[start + point] - centre[2]) / scale.side();
      squares[point] = x[j] * x[j] + y[j] * y[j] + z * z;
      rows[j] = z;
      rows[WIDTH + j] = squares[point];
      rows[2 * WIDTH + j] = 0.5 / Math.sqrt(Math.PI);
      rows[3 * WIDTH + j] = 0;
    }
    fillRadial(scale, count, top);
    for (int m = 0; m <= top; m++) {
      KERNEL.harmonics(m, top, columns, WIDTH, rows, RECURRENCES[m], radial, matrix);
      double factor = Harmonics.sectoral(m + 1);
      for (int j = 0; j < columns; j++) {
        double cos = rows[2 * WIDTH + j];
        double sin = rows[3 * WIDTH + j];
        rows[2 * WIDTH + j] = factor * (x[j] * cos - y[j] * sin);
        rows[3 * WIDTH + j] = factor * (x[j] * sin + y[j] * cos);
      }
    }
  }

  /** j_n(kr)/(σ_n·(r/side)ⁿ). */
  private void fillRadial(Scale scale, int count, int top) {
    Complex size = scale.wavenumber().times(scale.side());
    SphericalBessel.normalized(size, squares, count, top, besselRe, besselIm, WIDTH);
    Complex factor = Complex.ONE;
    for (int n = 0; n <= top; n++) {
      int row = n * WIDTH;
      double re = factor.re();
      double im = factor.im();
      if (columnsPerPoint == 1) {
        for (int j = row; j < row + count; j++) {
          radial[j] = re * besselRe[j];
        }
      } else {
        for (int j = 0; j < count; j++) {
          radial[row + 2 * j] = re * besselRe[row + j] - im * besselIm[row + j];
          radial[row + 2 * j + 1] = re * besselIm[row + j] + im * besselRe[row + j];
        }
      }
      factor = factor.times(size).times(1 / ((2 * n + 3) * scale.ratio(n + 1)));
    }
  }

  private static double[][] recurrences() {
    double[][] table = new double[DEGREES][2 * DEGREES];
    for (int m = 0; m < DEGREES; m++) {
      for (int n = m + 1; n < DEGREES; n++) {
        table[m][2 * n] = 1 / Harmonics.axial(n - 1, m);
        table[m][2 * n + 1] = Harmonics.axial(n - 2, m) / Harmonics.axial(n - 1, m);
      }
    }
    return table;
  }
}
