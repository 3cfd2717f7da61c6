package org.layeredfmm.internal.expansion;

import static org.layeredfmm.internal.expansion.ScalarWaves.WIDTH;

import java.util.Arrays;
import org.layeredfmm.internal.expansion.CartesianMap.Term;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.model.Complex;

/**
 * P2M and L2P in one material. Both go through scalar expansions of the Cartesian components, one
 * degree higher, so the work at the points is a matrix product. One instance serves one thread.
 */
public final class PointOperators {
  /** A row of scalar coefficients: one complex 3-vector, padded to whole vector registers. */
  private static final int PADDED = 8;

  private final Complex wavenumber;
  private final Complex impedance;
  private final ScalarWaves waves;
  private final double[] vectors = new double[PADDED * WIDTH];
  private double[] electric = {};
  private double[] magnetic = {};

  public PointOperators(Complex wavenumber, Complex impedance) {
    this.wavenumber = wavenumber;
    this.impedance = impedance;
    waves = new ScalarWaves(wavenumber);
  }

  /**
   * P2M: adds a = −k²/(n(n + 1))·(η·N·q + i·M·m) and b = −k²/(n(n + 1))·(η·M·q + i·N·m), with the
   * regular waves at each source from {@code start} to {@code end}.
   */
  public void addSources(
      double side, double[] centre, Cloud sources, int start, int end, double[] multipole) {
    Scale scale = new Scale(wavenumber, side);
    int order = Harmonics.order(multipole);
    int rows = clear(order, sources);
    for (int from = start; from < end; from += waves.capacity()) {
      int count = Math.min(waves.capacity(), end - from);
      waves.fill(scale, centre, sources, from, count, order + 1);
      project(sources.electric, from, count, rows, electric);
      project(sources.magnetic, from, count, rows, magnetic);
    }
    Complex minusKSquared = wavenumber.times(wavenumber).times(-1);
    for (int n = 1; n <= order; n++) {
      Complex factor = minusKSquared.times(1.0 / (n * (n + 1)));
      if (sources.hasElectric()) {
        toVectorWaves(n, scale, factor.times(impedance), electric, multipole, 0);
      }
      if (sources.hasMagnetic()) {
        toVectorWaves(n, scale, factor.timesI(), magnetic, multipole, 2);
      }
    }
  }

  /** L2P: adds the local expansion's fields to the targets from {@code start} to {@code end}. */
  public void addFields(
      double side, double[] centre, double[] local, Cloud targets, int start, int end) {
    Scale scale = new Scale(wavenumber, side);
    int order = Harmonics.order(local);
    int rows = clear(order, targets);
    Complex admittance = new Complex(0, -1).over(impedance);
    for (int n = 1; n <= order; n++) {
      if (targets.hasElectric()) {
        toScalarWaves(n, scale, Complex.ONE, local, 0, electric, rows);
      }
      if (targets.hasMagnetic()) {
        toScalarWaves(n, scale, admittance, local, 2, magnetic, rows);
      }
    }
    for (int from = start; from < end; from += waves.capacity()) {
      int count = Math.min(waves.capacity(), end - from);
      waves.fill(scale, centre, targets, from, count, order + 1);
      evaluate(electric, rows, targets.electric, from, count);
      evaluate(magnetic, rows, targets.magnetic, from, count);
    }
  }

  private int clear(int order, Cloud cloud) {
    int rows = Harmonics.rows(order + 1);
    if (electric.length < PADDED * rows) {
      electric = new double[PADDED * rows];
      magnetic = new double[PADDED * rows];
    }
    Arrays.fill(electric, 0, cloud.hasElectric() ? PADDED * rows : 0, 0);
    Arrays.fill(magnetic, 0, cloud.hasMagnetic() ? PADDED * rows : 0, 0);
    return rows;
  }

  /** Adds Σ wave × moment to {@code sums}, which has a row for each scalar wave. */
  private void project(double[] moments, int from, int count, int rows, double[] sums) {
    if (moments.length == 0) {
      return;
    }
    for (int j = 0; j < count; j++) {
      int at = 6 * (from + j);
      int row = j * waves.columnsPerPoint * PADDED;
      System.arraycopy(moments, at, vectors, row, 6);
      if (waves.columnsPerPoint == 2) {
        for (int part = 0; part < 6; part += 2) {
          vectors[row + PADDED + part] = -moments[at + part + 1];
          vectors[row + PADDED + part + 1] = moments[at + part];
        }
      }
    }
    MatrixProduct.multiplyAdd(
        rows,
        count * waves.columnsPerPoint,
        PADDED,
        waves.matrix,
        0,
        WIDTH,
        vectors,
        0,
        PADDED,
        sums,
        0,
        PADDED);
  }

  /** Adds Σ coefficient × wave to the fields; {@code coefficients} has a row for each part. */
  private void evaluate(double[] coefficients, int rows, double[] fields, int from, int count) {
    if (fields.length == 0) {
      return;
    }
    int columns = (count * waves.columnsPerPoint + Simd.LANES - 1) / Simd.LANES * Simd.LANES;
    MatrixProduct.multiply(
        6, rows, columns, coefficients, 0, rows, waves.matrix, 0, WIDTH, vectors, 0, WIDTH);
    for (int j = 0; j < count; j++) {
      for (int part = 0; part < 6; part += 2) {
        int re = part * WIDTH + j * waves.columnsPerPoint;
        int at = 6 * (from + j) + part;
        fields[at] += vectors[re];
        fields[at + 1] += vectors[re + WIDTH];
        if (waves.columnsPerPoint == 2) {
          fields[at] -= vectors[re + WIDTH + 1];
          fields[at + 1] += vectors[re + 1];
        }
      }
    }
  }

  /** The N part goes to the entry {@code first} of each quad (0 for a, 2 for b), M to the other. */
  private static void toVectorWaves(
      int n, Scale scale, Complex factor, double[] sums, double[] multipole, int first) {
    CartesianMap map = CartesianMap.of(n);
    collect(map.below, factor.times(1 / scale.ratio(n)), sums, multipole, first);
    collect(map.above, factor.times(scale.ratio(n + 1)), sums, multipole, first);
    collect(map.level, factor, sums, multipole, 2 - first);
  }

  private static void collect(
      Term[] terms, Complex factor, double[] sums, double[] multipole, int entry) {
    for (Term term : terms) {
      double re = term.weight() * sums[PADDED * term.scalar() + 2 * term.axis()];
      double im = term.weight() * sums[PADDED * term.scalar() + 2 * term.axis() + 1];
      multipole[4 * term.wave() + entry] += factor.re() * re - factor.im() * im;
      multipole[4 * term.wave() + entry + 1] += factor.re() * im + factor.im() * re;
    }
  }

  /** The transpose of {@link #toVectorWaves}. */
  private static void toScalarWaves(
      int n, Scale scale, Complex factor, double[] local, int first, double[] out, int rows) {
    CartesianMap map = CartesianMap.of(n);
    spread(map.below, factor.times(1 / scale.ratio(n)), local, first, out, rows);
    spread(map.above, factor.times(scale.ratio(n + 1)), local, first, out, rows);
    spread(map.level, factor, local, 2 - first, out, rows);
  }

  private static void spread(
      Term[] terms, Complex factor, double[] local, int entry, double[] out, int rows) {
    for (Term term : terms) {
      double re = term.weight() * local[4 * term.wave() + entry];
      double im = term.weight() * local[4 * term.wave() + entry + 1];
      int at = 2 * term.axis() * rows + term.scalar();
      out[at] += factor.re() * re - factor.im() * im;
      out[at + rows] += factor.re() * im + factor.im() * re;
    }
  }
}
