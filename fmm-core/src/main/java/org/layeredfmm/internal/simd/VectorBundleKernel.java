package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BundleKernel} with lanes across the waves. */
final class VectorBundleKernel implements BundleKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  /** Two rows at a time; if their number is odd, the last is computed twice. */
  @Override
  public void convolve(
      double[] shift, double[] in, int inAt, int inRows, double[] out, int outAt, int outRows) {
    for (int n = 0; n < outRows; n += 2) {
      int next = n + 1 < outRows ? 1 : 0;
      for (int wave = 0; wave < WAVES; wave += LANES) {
        int first = outAt + ROW * n + wave;
        int at = VALUE * (n + inRows - 1) + wave;
        convolveTwo(shift, at, next, in, inAt + wave, inRows, out, first);
      }
    }
  }

  private static void convolveTwo(
      double[] shift, int at, int next, double[] in, int from, int rows, double[] out, int first) {
    int second = first + ROW * next;
    DoubleVector a0 = fromArray(S, out, first);
    DoubleVector a1 = fromArray(S, out, first + WAVES);
    DoubleVector a2 = fromArray(S, out, first + 2 * WAVES);
    DoubleVector a3 = fromArray(S, out, first + 3 * WAVES);
    DoubleVector b0 = fromArray(S, out, second);
    DoubleVector b1 = fromArray(S, out, second + WAVES);
    DoubleVector b2 = fromArray(S, out, second + 2 * WAVES);
    DoubleVector b3 = fromArray(S, out, second + 3 * WAVES);
    for (int m = 0; m < rows; m++) {
      int row = Indices.small(from + ROW * m);
      int entry = Indices.small(at - VALUE * m);
      DoubleVector x0 = fromArray(S, in, row);
      DoubleVector x1 = fromArray(S, in, row + WAVES);
      DoubleVector x2 = fromArray(S, in, row + 2 * WAVES);
      DoubleVector x3 = fromArray(S, in, row + 3 * WAVES);
      DoubleVector re = fromArray(S, shift, entry);
      DoubleVector im = fromArray(S, shift, entry + WAVES);
      DoubleVector minus = broadcast(S, 0.0).sub(im);
      a0 = re.fma(x0, minus.fma(x1, a0));
      a1 = re.fma(x1, im.fma(x0, a1));
      a2 = re.fma(x2, minus.fma(x3, a2));
      a3 = re.fma(x3, im.fma(x2, a3));
      entry = Indices.small(entry + VALUE * next);
      re = fromArray(S, shift, entry);
      im = fromArray(S, shift, entry + WAVES);
      minus = broadcast(S, 0.0).sub(im);
      b0 = re.fma(x0, minus.fma(x1, b0));
      b1 = re.fma(x1, im.fma(x0, b1));
      b2 = re.fma(x2, minus.fma(x3, b2));
      b3 = re.fma(x3, im.fma(x2, b3));
    }
    a0.intoArray(out, first);
    a1.intoArray(out, first + WAVES);
    a2.intoArray(out, first + 2 * WAVES);
    a3.intoArray(out, first + 3 * WAVES);
    b0.intoArray(out, second);
    b1.intoArray(out, second + WAVES);
    b2.intoArray(out, second + 2 * WAVES);
    b3.intoArray(out, second + 3 * WAVES);
  }

  @Override
  public void multiplyAdd(double[] shift, double[] in, double[] out) {
    for (int at = 0; at < out.length; at += VALUE) {
      addValue(shift, at / ROW * VALUE, in, at, out, at);
    }
  }

  @Override
  public void mix(double[] weights, double[] in, double[] out) {
    for (int at = 0; at < out.length; at += VALUE) {
      addValue(weights, 0, in, at, out, at);
      addValue(weights, VALUE, in, at ^ VALUE, out, at);
    }
  }

  private static void addValue(
      double[] factors, int at, double[] in, int from, double[] out, int to) {
    for (int wave = 0; wave < WAVES; wave += LANES) {
      DoubleVector re = fromArray(S, factors, at + wave);
      DoubleVector im = fromArray(S, factors, at + WAVES + wave);
      DoubleVector inRe = fromArray(S, in, from + wave);
      DoubleVector inIm = fromArray(S, in, from + WAVES + wave);
      re.fma(inRe, fromArray(S, out, to + wave)).sub(im.mul(inIm)).intoArray(out, to + wave);
      re.fma(inIm, im.fma(inRe, fromArray(S, out, to + WAVES + wave)))
          .intoArray(out, to + WAVES + wave);
    }
  }

  @Override
  public void butterflies(
      double[] rows, int at, int half, int width, double[] turns, int step, boolean forward) {
    for (int j = 0; j < half; j++) {
      double cos = turns[2 * j * step];
      double sin = turns[2 * j * step + 1];
      for (int x = at + j * width; x < at + (j + 1) * width; x += VALUE) {
        if (forward) {
          forward(rows, x, x + half * width, cos, sin);
        } else {
          backward(rows, x, x + half * width, cos, sin);
        }
      }
    }
  }

  private static void forward(double[] rows, int x, int y, double cos, double sin) {
    for (int wave = 0; wave < WAVES; wave += LANES) {
      DoubleVector xRe = fromArray(S, rows, x + wave);
      DoubleVector xIm = fromArray(S, rows, x + WAVES + wave);
      DoubleVector yRe = fromArray(S, rows, y + wave);
      DoubleVector yIm = fromArray(S, rows, y + WAVES + wave);
      xRe.add(yRe).intoArray(rows, x + wave);
      xIm.add(yIm).intoArray(rows, x + WAVES + wave);
      DoubleVector re = xRe.sub(yRe);
      DoubleVector im = xIm.sub(yIm);
      re.fma(broadcast(S, cos), im.mul(broadcast(S, -sin))).intoArray(rows, y + wave);
      im.fma(broadcast(S, cos), re.mul(broadcast(S, sin))).intoArray(rows, y + WAVES + wave);
    }
  }

  private static void backward(double[] rows, int x, int y, double cos, double sin) {
    for (int wave = 0; wave < WAVES; wave += LANES) {
      DoubleVector yRe = fromArray(S, rows, y + wave);
      DoubleVector yIm = fromArray(S, rows, y + WAVES + wave);
      DoubleVector re = yRe.fma(broadcast(S, cos), yIm.mul(broadcast(S, sin)));
      DoubleVector im = yIm.fma(broadcast(S, cos), yRe.mul(broadcast(S, -sin)));
      DoubleVector xRe = fromArray(S, rows, x + wave);
      DoubleVector xIm = fromArray(S, rows, x + WAVES + wave);
      xRe.add(re).intoArray(rows, x + wave);
      xIm.add(im).intoArray(rows, x + WAVES + wave);
      xRe.sub(re).intoArray(rows, y + wave);
      xIm.sub(im).intoArray(rows, y + WAVES + wave);
    }
  }
}
