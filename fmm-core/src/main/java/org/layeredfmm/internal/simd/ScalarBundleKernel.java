package org.layeredfmm.internal.simd;

/** {@link BundleKernel} in plain Java. */
final class ScalarBundleKernel implements BundleKernel {
  @Override
  public void convolve(
      double[] shift, double[] in, int inAt, int inRows, double[] out, int outAt, int outRows) {
    for (int n = 0; n < outRows; n++) {
      for (int m = 0; m < inRows; m++) {
        addRow(shift, VALUE * (n - m + inRows - 1), in, inAt + ROW * m, out, outAt + ROW * n);
      }
    }
  }

  @Override
  public void multiplyAdd(double[] shift, double[] in, double[] out) {
    for (int at = 0; at < out.length; at += ROW) {
      addRow(shift, at / 2, in, at, out, at);
    }
  }

  @Override
  public void mix(double[] weights, double[] in, double[] out) {
    for (int at = 0; at < out.length; at += VALUE) {
      addValue(weights, 0, in, at, out, at);
      addValue(weights, VALUE, in, at ^ VALUE, out, at);
    }
  }

  private static void addRow(
      double[] factors, int at, double[] in, int from, double[] out, int to) {
    addValue(factors, at, in, from, out, to);
    addValue(factors, at, in, from + VALUE, out, to + VALUE);
  }

  private static void addValue(
      double[] factors, int at, double[] in, int from, double[] out, int to) {
    for (int wave = 0; wave < WAVES; wave++) {
      double re = factors[at + wave];
      double im = factors[at + WAVES + wave];
      out[to + wave] += re * in[from + wave] - im * in[from + WAVES + wave];
      out[to + WAVES + wave] += re * in[from + WAVES + wave] + im * in[from + wave];
    }
  }

  @Override
  public void butterflies(
      double[] rows, int at, int half, int width, double[] turns, int step, boolean forward) {
    for (int j = 0; j < half; j++) {
      double cos = turns[2 * j * step];
      double sin = turns[2 * j * step + 1];
      for (int column = 0; column < width / 2; column++) {
        int x = at + j * width + column / WAVES * VALUE + column % WAVES;
        int y = x + half * width;
        double re = forward ? rows[y] : cos * rows[y] + sin * rows[y + WAVES];
        double im = forward ? rows[y + WAVES] : cos * rows[y + WAVES] - sin * rows[y];
        double lessRe = rows[x] - re;
        double lessIm = rows[x + WAVES] - im;
        rows[x] += re;
        rows[x + WAVES] += im;
        rows[y] = forward ? cos * lessRe - sin * lessIm : lessRe;
        rows[y + WAVES] = forward ? cos * lessIm + sin * lessRe : lessIm;
      }
    }
  }
}
