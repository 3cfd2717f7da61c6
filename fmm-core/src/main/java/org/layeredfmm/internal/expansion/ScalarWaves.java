package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.internal.simd.WaveKernel;
import org.layeredfmm.model.Complex;

/**
 * Sums over the scaled regular scalar waves j_n(kr)·Y_n^m/σ_n at points, with a complex 3-vector as
 * each wave's coefficient. One instance serves one thread.
 *
 * <p>A wave is F_n((kr)²)·Q_n^m(z, r²)·(x + iy)^m, so the box's centre is no special case. For each
 * m the first two factors are a small matrix, with a column for each point where k is real and else
 * two: real and imaginary part. The last factor goes with the points' vectors.
 */
final class ScalarWaves {
  /** The doubles of a coefficient: one complex 3-vector, padded to whole vector registers. */
  static final int PADDED = 8;

  /** Columns of the matrix. */
  private static final int WIDTH = 32;

  private static final WaveKernel KERNEL = WaveKernel.best();
  private static final int DEGREES = Harmonics.MAX_ORDER + 4;
  private static final double[][] RECURRENCES = recurrences();
  private static final double Y00 = 0.5 / Math.sqrt(Math.PI);

  private final int columnsPerPoint;
  private final double[] x = new double[WIDTH];
  private final double[] y = new double[WIDTH];
  private final double[] squares = new double[WIDTH];
  private final double[] rows = new double[2 * WIDTH];
  private final double[] besselRe = new double[DEGREES * WIDTH];
  private final double[] besselIm = new double[DEGREES * WIDTH];
  private final double[] radial = new double[DEGREES * WIDTH];
  private final double[] matrix = new double[DEGREES * WIDTH];

  /** The points' vectors times cos mφ and times sin mφ, and the x and y that step them in m. */
  private final double[] vectors = new double[2 * PADDED * WIDTH];

  private final double[] stepX = new double[PADDED * WIDTH];
  private final double[] stepY = new double[PADDED * WIDTH];

  /** The coefficients, order by order. */
  private double[] byOrder = {};

  ScalarWaves(Complex wavenumber) {
    columnsPerPoint = wavenumber.im() == 0 ? 1 : 2;
  }

  /** Writes Σ wave × moment over a range of points, for each wave of degree 0 to {@code top}. */
  void project(
      Scale scale,
      double[] centre,
      Cloud cloud,
      double[] moments,
      int start,
      int end,
      int top,
      double[] sums) {
    int row = 2 * PADDED;
    Arrays.fill(reserve(top), 0, row * firstRow(top + 1, top), 0);
    for (int from = start; from < end; from += WIDTH / columnsPerPoint) {
      int columns = Math.min(WIDTH, (end - from) * columnsPerPoint);
      locate(scale, centre, cloud, from, columns, top);
      loadMoments(moments, from, columns);
      for (int m = 0; m <= top; m++) {
        KERNEL.legendre(m, top, columns, WIDTH, rows, RECURRENCES[m], radial, matrix);
        MatrixProduct.multiplyAdd(
            top + 1 - m,
            columns,
            row,
            matrix,
            0,
            WIDTH,
            vectors,
            0,
            row,
            byOrder,
            row * firstRow(m, top),
            row);
        KERNEL.multiply(columns, PADDED, Harmonics.sectoral(m + 1), stepX, stepY, vectors);
      }
    }
    for (int m = 0, at = 0; m <= top; m++) {
      for (int n = m; n <= top; n++, at += row) {
        // For m = 0 both are one row, and the cosine's entries stay.
        System.arraycopy(byOrder, at + PADDED, sums, PADDED * Harmonics.row(n, m, m > 0), PADDED);
        System.arraycopy(byOrder, at, sums, PADDED * Harmonics.row(n, m, false), PADDED);
      }
    }
  }

  private void loadMoments(double[] moments, int from, int columns) {
    Arrays.fill(vectors, 0);
    for (int j = 0; j < columns; j++) {
      int at = 6 * (from + j / columnsPerPoint);
      boolean timesI = j % columnsPerPoint == 1;
      for (int part = 0; part < 6; part += 2) {
        vectors[2 * PADDED * j + part] = timesI ? -moments[at + part + 1] : moments[at + part];
        vectors[2 * PADDED * j + part + 1] = timesI ? moments[at + part] : moments[at + part + 1];
      }
      Arrays.fill(stepX, PADDED * j, PADDED * j + 6, x[j]);
      Arrays.fill(stepY, PADDED * j, PADDED * j + 6, y[j]);
    }
  }

  /** Adds Σ coefficient × wave to the fields of a range of points, by Horner's rule in m. */
  void evaluate(
      Scale scale,
      double[] centre,
      Cloud cloud,
      double[] fields,
      int start,
      int end,
      int top,
      double[] coefficients) {
    transpose(coefficients, top, reserve(top));
    for (int from = start; from < end; from += WIDTH / columnsPerPoint) {
      int columns = Math.min(WIDTH, (end - from) * columnsPerPoint);
      int padded = (columns + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
      locate(scale, centre, cloud, from, columns, top);
      Arrays.fill(vectors, 0);
      for (int at = 0; at < 6 * padded; at += padded) {
        System.arraycopy(x, 0, stepX, at, padded);
        System.arraycopy(y, 0, stepY, at, padded);
      }
      for (int m = top; m >= 0; m--) {
        int degrees = top + 1 - m;
        KERNEL.multiply(1, 6 * padded, Harmonics.sectoral(m + 1), stepX, stepY, vectors);
        KERNEL.legendre(m, top, columns, WIDTH, rows, RECURRENCES[m], radial, matrix);
        MatrixProduct.multiplyAdd(
            12,
            degrees,
            padded,
            byOrder,
            12 * firstRow(m, top),
            degrees,
            matrix,
            0,
            WIDTH,
            vectors,
            0,
            padded);
      }
      addFields(fields, from, columns, padded);
    }
  }

  /**
   * For each m, twelve rows over n: the parts of the cosine's coefficient, and minus the sine's.
   */
  private static void transpose(double[] coefficients, int top, double[] out) {
    for (int m = 0; m <= top; m++) {
      int degrees = top + 1 - m;
      for (int n = m, at = 12 * firstRow(m, top); n <= top; n++, at++) {
        int cos = PADDED * Harmonics.row(n, m, false);
        for (int part = 0; part < 6; part++) {
          out[at + part * degrees] = coefficients[cos + part];
          out[at + (part + 6) * degrees] = m == 0 ? 0 : -coefficients[cos + PADDED * n + part];
        }
      }
    }
  }

  private void addFields(double[] fields, int from, int columns, int stride) {
    for (int j = 0; j < columns; j += columnsPerPoint) {
      for (int part = 0; part < 6; part += 2) {
        int re = part * stride + j;
        int at = 6 * (from + j / columnsPerPoint) + part;
        fields[at] += vectors[re];
        fields[at + 1] += vectors[re + stride];
        if (columnsPerPoint == 2) {
          fields[at] -= vectors[re + stride + 1];
          fields[at + 1] += vectors[re + 1];
        }
      }
    }
  }

  /** How many pairs (n, m′) with n ≤ top have m′ < m. */
  private static int firstRow(int m, int top) {
    return m * (2 * top + 3 - m) / 2;
  }

  private double[] reserve(int top) {
    if (byOrder.length < 2 * PADDED * firstRow(top + 1, top)) {
      byOrder = new double[2 * PADDED * firstRow(top + 1, top)];
    }
    return byOrder;
  }

  private void locate(Scale scale, double[] centre, Cloud cloud, int start, int columns, int top) {
    double inverse = 1 / scale.side();
    for (int j = 0; j < columns; j++) {
      int point = j / columnsPerPoint;
      x[j] = (cloud.x[start + point] - centre[0]) * inverse;
      y[j] = (cloud.y[start + point] - centre[1]) * inverse;
      double z = (cloud.z[start + point] - centre[2]) * inverse;
      squares[point] = x[j] * x[j] + y[j] * y[j] + z * z;
      rows[j] = z;
      rows[WIDTH + j] = squares[point];
    }
    fillRadial(scale, columns / columnsPerPoint, top);
  }

  /** Y_0^0·j_n(kr)/(σ_n·(r/side)ⁿ). */
  private void fillRadial(Scale scale, int count, int top) {
    Complex size = scale.wavenumber().times(scale.side());
    SphericalBessel.normalized(size, squares, count, top, besselRe, besselIm, WIDTH);
    Complex factor = Complex.real(Y00);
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
