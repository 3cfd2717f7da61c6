package org.layeredfmm.internal.simd;

/**
 * Writes the entries of a reaction table between two azimuthal orders. The product of the source's
 * function j and the target's function i has the moment
 *
 * <pre>P = x(2l + i) + weight(l, i)·x(−2l + i),   l = ⌊j/2⌋</pre>
 *
 * <p>where x is the first half of an array of moments for even j and the second for odd j. An entry
 * is sign·P of one array plus P of another for the cosines, and minus that for the sines.
 */
public final class TableKernel {
  /** Where x(0) lies in its half. */
  private final int zero;

  private final double[] weights;
  private final int stride;

  /**
   * @param lowerWeight the weight is its power min(l, ⌊i/2⌋)
   */
  public TableKernel(int order, double lowerWeight) {
    zero = order + order % 2;
    stride = Simd.padded(order + 1);
    weights = new double[(order / 2 + 1) * stride];
    for (int l = 0; l <= order / 2; l++) {
      for (int i = 0, at = l * stride; i < stride; i++, at++) {
        weights[at] = l == 0 || i < 2 ? 1 : lowerWeight * weights[at - stride - 2];
      }
    }
  }

  /** An array for so many moments of each parity of j. */
  public double[] newMoments(int count) {
    return new double[2 * (zero + count + Simd.LANES)];
  }

  /** Where x(0) lies, for a parity of j. */
  public int start(double[] moments, int parity) {
    return parity * (moments.length >> 1) + zero;
  }

  /** Fills in x(−2l + i) = x(2l + i), for i = 0 and 1. */
  public void mirror(double[] moments, int count) {
    for (int parity = 0; parity < 2; parity++) {
      int start = start(moments, parity);
      for (int twice = 2; twice < count && twice <= zero; twice += 2) {
        moments[start - twice] = moments[start + twice];
        moments[start - twice + 1] = moments[start + twice + 1];
      }
    }
  }

  /** P. */
  public double product(double[] moments, int j, int i) {
    int at = start(moments, j & 1) + i;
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
      double[] first,
      double[] second,
      int[] rows,
      int columns,
      double[] out,
      int cosines,
      int sines) {
    if (Simd.ENABLED) {
      VectorTableKernel.write(
          sign, first, second, zero, weights, stride, rows, columns, out, cosines, sines);
    } else {
      scalarWrite(sign, first, second, rows, columns, out, cosines, sines);
    }
  }

  void scalarWrite(
      double sign,
      double[] first,
      double[] second,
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
