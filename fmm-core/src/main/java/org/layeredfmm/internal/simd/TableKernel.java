package org.layeredfmm.internal.simd;

/**
 * Writes the entries of a reaction table between two azimuthal orders. The product of the source's
 * function j and the target's function i has the moment
 *
 * <pre>P = x(2l + i) + weight(l, i)·x(−2l + i),   l = ⌊j/2⌋</pre>
 *
 * <p>where x is a run of moments, which lies in the first half of their array for even j and in the
 * second for odd j. An entry is sign·P of one run plus P of another for the cosines, and minus that
 * for the sines.
 */
public final class TableKernel {
  private final double[] moments;
  private final int highest;

  private final double[] weights;
  private final int stride;

  /**
   * @param lowerWeight the weight is its power min(l, ⌊i/2⌋)
   */
  public TableKernel(int order, double lowerWeight, double[] moments) {
    this.moments = moments;
    highest = order & -2;
    stride = Simd.padded(order + 1);
    weights = new double[(order / 2 + 1) * stride];
    for (int l = 0; l <= order / 2; l++) {
      for (int i = 0, at = l * stride; i < stride; i++, at++) {
        weights[at] = l == 0 || i < 2 ? 1 : lowerWeight * weights[at - stride - 2];
      }
    }
  }

  /** The places that a run of so many moments needs before its x(0). */
  public int mirrored(int count) {
    return Math.min(count - 2, highest);
  }

  /** Where x(0) lies for a parity of j, if it lies here for even j. */
  public int start(int run, int parity) {
    return parity * (moments.length >> 1) + run;
  }

  /** Fills in x(−2l + i) = x(2l + i), for i = 0 and 1. */
  public void mirror(int run, int count) {
    double[] x = moments;
    for (int twice = mirrored(count), odd = start(run, 1); twice > 0; twice -= 2) {
      x[run - twice] = x[run + twice];
      x[run - twice + 1] = x[run + twice + 1];
      x[odd - twice] = x[odd + twice];
      x[odd - twice + 1] = x[odd + twice + 1];
    }
  }

  /** The larger of the two entries that two runs give. */
  public double size(int first, int second, int j, int i) {
    return Math.abs(product(first, j, i)) + Math.abs(product(second, j, i));
  }

  /** P. */
  private double product(int run, int j, int i) {
    int at = start(run, j & 1) + i;
    return moments[at + (j & -2)] + weights[(j >> 1) * stride + i] * moments[at - (j & -2)];
  }

  /**
   * Writes so many columns of each row, and may spoil the rest of their last vector.
   *
   * @param rows by j, where a row starts
   * @param cosines with {@code sines}, where the columns start in a row
   */
  public void write(
      double sign,
      int first,
      int second,
      int[] rows,
      int columns,
      double[] out,
      int cosines,
      int sines) {
    if (Simd.ENABLED) {
      VectorTableKernel.write(
          sign, moments, first, second, weights, stride, rows, columns, out, cosines, sines);
    } else {
      scalarWrite(sign, first, second, rows, columns, out, cosines, sines);
    }
  }

  void scalarWrite(
      double sign,
      int first,
      int second,
      int[] rows,
      int columns,
      double[] out,
      int cosines,
      int sines) {
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < columns; i++) {
        out[rows[j] + cosines + i] = sign * product(first, j, i) + product(second, j, i);
        out[rows[j] + sines + i] = sign * product(first, j, i) - product(second, j, i);
      }
    }
  }
}
