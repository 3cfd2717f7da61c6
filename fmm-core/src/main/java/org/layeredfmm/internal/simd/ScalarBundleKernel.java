package org.layeredfmm.internal.simd;

import org.layeredfmm.model.Complex;

/** {@link BundleKernel} in plain Java. */
final class ScalarBundleKernel implements BundleKernel {
  @Override
  public void bessel(double[] lanes, int start, double[] rows) {
    for (int wave = 0; wave < WAVES; wave++) {
      double sign = lanes[ROW + wave];
      double aboveRe = 0;
      double aboveIm = 0;
      double re = SEED;
      double im = 0;
      double sumRe = SEED;
      double sumIm = 0;
      for (int n = start; n > 0; n--) {
        double belowRe = n * (lanes[wave] * re - lanes[WAVES + wave] * im) - aboveRe;
        double belowIm = n * (lanes[wave] * im + lanes[WAVES + wave] * re) - aboveIm;
        aboveRe = re;
        aboveIm = im;
        re = belowRe;
        im = belowIm;
        double turned = re - sign * sumIm;
        sumIm = im + sign * sumRe;
        sumRe = turned;
        int at = Math.min(VALUE * (n - 1), rows.length - VALUE) + wave;
        rows[at] = re;
        rows[at + WAVES] = im;
      }
      normalise(lanes, wave, 2 * sumRe - re, 2 * sumIm - im, rows);
    }
  }

  private static void normalise(
      double[] lanes, int wave, double sumRe, double sumIm, double[] rows) {
    double unit = 1 / (Math.abs(sumRe) + Math.abs(sumIm));
    Complex scale =
        new Complex(lanes[VALUE + wave], lanes[VALUE + WAVES + wave])
            .over(new Complex(unit * sumRe, unit * sumIm));
    for (int at = wave; at < rows.length; at += VALUE) {
      Complex value = new Complex(unit * rows[at], unit * rows[at + WAVES]).times(scale);
      rows[at] = value.re();
      rows[at + WAVES] = value.im();
    }
  }

  @Override
  public void spread(double[] factor, double[] cylinders, double cos, double sin, double[] rows) {
    double re = 1;
    double im = 0;
    for (int n = 0, order = cylinders.length / VALUE - 1; n <= order; n++) {
      double sign = n % 2 == 0 ? 1 : -1;
      for (int wave = 0, from = VALUE * n, at = VALUE * (order + n);
          wave < WAVES;
          wave++, from++, at++) {
        double zRe =
            factor[wave] * cylinders[from] - factor[WAVES + wave] * cylinders[from + WAVES];
        double zIm =
            factor[wave] * cylinders[from + WAVES] + factor[WAVES + wave] * cylinders[from];
        rows[at] = re * zRe - im * zIm;
        rows[at + WAVES] = re * zIm + im * zRe;
        rows[at - 2 * n * VALUE] = sign * (re * zRe + im * zIm);
        rows[at - 2 * n * VALUE + WAVES] = sign * (re * zIm - im * zRe);
      }
      double next = re * sin - im * cos;
      im = re * cos + im * sin;
      re = next;
    }
  }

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
      double[] rows, int at, int count, int half, int width, double[] turns, boolean forward) {
    for (int pair = 0; pair < count / 2; pair++) {
      int j = pair % half;
      double cos = turns[turns.length / half * j];
      double sin = turns[turns.length / half * j + 1];
      for (int column = 0; column < width / 2; column++) {
        int x = at + (2 * pair - j) * width + column / WAVES * VALUE + column % WAVES;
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
