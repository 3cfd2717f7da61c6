package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BundleKernel} with lanes across the waves. */
final class VectorBundleKernel implements BundleKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  @Override
  public void bessel(double[] lanes, int start, double[] rows) {
    double[] sums = new double[VALUE];
    for (int wave = 0; wave < WAVES; wave += LANES) {
      recur(lanes, wave, start, rows, sums);
      normalise(lanes, wave, sums, rows);
    }
  }

  private static void recur(double[] lanes, int wave, int start, double[] rows, double[] sums) {
    DoubleVector stepRe = fromArray(S, lanes, wave);
    DoubleVector stepIm = fromArray(S, lanes, WAVES + wave);
    DoubleVector sign = fromArray(S, lanes, ROW + wave);
    DoubleVector aboveRe = broadcast(S, 0.0);
    DoubleVector aboveIm = broadcast(S, 0.0);
    DoubleVector re = broadcast(S, SEED);
    DoubleVector im = broadcast(S, 0.0);
    DoubleVector sumRe = broadcast(S, SEED);
    DoubleVector sumIm = broadcast(S, 0.0);
    for (int n = start; n > 0; n--) {
      DoubleVector timesRe = stepRe.mul(broadcast(S, (double) n));
      DoubleVector timesIm = stepIm.mul(broadcast(S, (double) n));
      DoubleVector belowRe = timesRe.mul(re).sub(timesIm.fma(im, aboveRe));
      DoubleVector belowIm = timesRe.fma(im, timesIm.mul(re).sub(aboveIm));
      aboveRe = re;
      aboveIm = im;
      re = belowRe;
      im = belowIm;
      DoubleVector turned = re.sub(sign.mul(sumIm));
      sumIm = sign.fma(sumRe, im);
      sumRe = turned;
      int at = Math.min(VALUE * (n - 1), rows.length - VALUE) + wave;
      re.intoArray(rows, at);
      im.intoArray(rows, at + WAVES);
    }
    sumRe.add(sumRe).sub(re).intoArray(sums, wave);
    sumIm.add(sumIm).sub(im).intoArray(sums, WAVES + wave);
  }

  private static void normalise(double[] lanes, int wave, double[] sums, double[] rows) {
    DoubleVector sumRe = fromArray(S, sums, wave);
    DoubleVector sumIm = fromArray(S, sums, WAVES + wave);
    DoubleVector unit = broadcast(S, 1.0).div(sumRe.abs().add(sumIm.abs()));
    sumRe = sumRe.mul(unit);
    sumIm = sumIm.mul(unit);
    DoubleVector square = sumRe.fma(sumRe, sumIm.mul(sumIm));
    DoubleVector waveRe = fromArray(S, lanes, VALUE + wave);
    DoubleVector waveIm = fromArray(S, lanes, VALUE + WAVES + wave);
    DoubleVector scaleRe = waveRe.fma(sumRe, waveIm.mul(sumIm)).div(square);
    DoubleVector scaleIm = waveIm.mul(sumRe).sub(waveRe.mul(sumIm)).div(square);
    for (int at = wave; at < rows.length; at += VALUE) {
      DoubleVector re = fromArray(S, rows, at).mul(unit);
      DoubleVector im = fromArray(S, rows, at + WAVES).mul(unit);
      re.mul(scaleRe).sub(im.mul(scaleIm)).intoArray(rows, at);
      re.fma(scaleIm, im.mul(scaleRe)).intoArray(rows, at + WAVES);
    }
  }

  @Override
  public void spread(double[] factor, double[] cylinders, double cos, double sin, double[] rows) {
    for (int wave = 0; wave < WAVES; wave += LANES) {
      spreadLanes(factor, wave, cylinders, cos, sin, rows);
    }
  }

  private static void spreadLanes(
      double[] factor, int wave, double[] cylinders, double cos, double sin, double[] rows) {
    DoubleVector factorRe = fromArray(S, factor, wave);
    DoubleVector factorIm = fromArray(S, factor, WAVES + wave);
    int middle = cylinders.length - VALUE + wave;
    double re = 1;
    double im = 0;
    double sign = 1;
    for (int from = 0; from < cylinders.length; from += VALUE) {
      DoubleVector ownRe = fromArray(S, cylinders, from + wave);
      DoubleVector ownIm = fromArray(S, cylinders, from + WAVES + wave);
      DoubleVector zRe = factorRe.mul(ownRe).sub(factorIm.mul(ownIm));
      DoubleVector zIm = factorRe.fma(ownIm, factorIm.mul(ownRe));
      zRe.fma(broadcast(S, re), zIm.mul(broadcast(S, -im))).intoArray(rows, middle + from);
      zIm.fma(broadcast(S, re), zRe.mul(broadcast(S, im))).intoArray(rows, middle + from + WAVES);
      zRe.fma(broadcast(S, sign * re), zIm.mul(broadcast(S, sign * im)))
          .intoArray(rows, middle - from);
      zIm.fma(broadcast(S, sign * re), zRe.mul(broadcast(S, -sign * im)))
          .intoArray(rows, middle - from + WAVES);
      double next = re * sin - im * cos;
      im = re * cos + im * sin;
      re = next;
      sign = -sign;
    }
  }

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
    for (int column = 0; column < out.length / 4; column += LANES) {
      int at = Indices.small(column + (column & -WAVES));
      int first = Indices.small(column + 3 * (column & -WAVES));
      DoubleVector re = fromArray(S, shift, at);
      DoubleVector im = fromArray(S, shift, at + WAVES);
      DoubleVector minus = broadcast(S, 0.0).sub(im);
      DoubleVector x0 = fromArray(S, in, first);
      DoubleVector x1 = fromArray(S, in, first + WAVES);
      DoubleVector x2 = fromArray(S, in, first + 2 * WAVES);
      DoubleVector x3 = fromArray(S, in, first + 3 * WAVES);
      DoubleVector y0 = re.fma(x0, minus.fma(x1, fromArray(S, out, first)));
      DoubleVector y1 = re.fma(x1, im.fma(x0, fromArray(S, out, first + WAVES)));
      DoubleVector y2 = re.fma(x2, minus.fma(x3, fromArray(S, out, first + 2 * WAVES)));
      DoubleVector y3 = re.fma(x3, im.fma(x2, fromArray(S, out, first + 3 * WAVES)));
      y0.intoArray(out, first);
      y1.intoArray(out, first + WAVES);
      y2.intoArray(out, first + 2 * WAVES);
      y3.intoArray(out, first + 3 * WAVES);
    }
  }

  @Override
  public void mix(double[] weights, double[] in, double[] out) {
    for (int column = 0; column < out.length / 2; column += LANES) {
      int at = Indices.small(column + (column & -WAVES));
      int wave = column & (WAVES - 1);
      DoubleVector re = fromArray(S, weights, wave);
      DoubleVector im = fromArray(S, weights, WAVES + wave);
      DoubleVector inRe = fromArray(S, in, at);
      DoubleVector inIm = fromArray(S, in, at + WAVES);
      DoubleVector sumRe = re.fma(inRe, fromArray(S, out, at)).sub(im.mul(inIm));
      DoubleVector sumIm = re.fma(inIm, im.fma(inRe, fromArray(S, out, at + WAVES)));
      re = fromArray(S, weights, VALUE + wave);
      im = fromArray(S, weights, VALUE + WAVES + wave);
      inRe = fromArray(S, in, at ^ VALUE);
      inIm = fromArray(S, in, (at ^ VALUE) + WAVES);
      re.fma(inRe, sumRe).sub(im.mul(inIm)).intoArray(out, at);
      re.fma(inIm, im.fma(inRe, sumIm)).intoArray(out, at + WAVES);
    }
  }

  /** Each step is one flat loop, since the last ones have runs of only two rows. */
  @Override
  public void butterflies(
      double[] rows, int at, int count, int half, int width, double[] turns, boolean forward) {
    int rowBits = Integer.numberOfTrailingZeros(width);
    if (forward) {
      forward(rows, at, count * width / 4, half * width, rowBits, turns, turns.length / half);
    } else {
      backward(rows, at, count * width / 4, half * width, rowBits, turns, turns.length / half);
    }
  }

  private static void forward(
      double[] rows, int at, int columns, int apart, int rowBits, double[] turns, int step) {
    for (int column = 0; column < columns; column += LANES) {
      int place = column + (column & -WAVES);
      int x = Indices.small(at + place + (place & -apart));
      int y = Indices.small(x + apart);
      int turn = step * ((place & (apart - 1)) >> rowBits);
      DoubleVector cos = broadcast(S, turns[turn]);
      DoubleVector sin = broadcast(S, turns[turn + 1]);
      DoubleVector xRe = fromArray(S, rows, x);
      DoubleVector xIm = fromArray(S, rows, x + WAVES);
      DoubleVector yRe = fromArray(S, rows, y);
      DoubleVector yIm = fromArray(S, rows, y + WAVES);
      xRe.add(yRe).intoArray(rows, x);
      xIm.add(yIm).intoArray(rows, x + WAVES);
      DoubleVector re = xRe.sub(yRe);
      DoubleVector im = xIm.sub(yIm);
      re.mul(cos).sub(im.mul(sin)).intoArray(rows, y);
      im.fma(cos, re.mul(sin)).intoArray(rows, y + WAVES);
    }
  }

  private static void backward(
      double[] rows, int at, int columns, int apart, int rowBits, double[] turns, int step) {
    for (int column = 0; column < columns; column += LANES) {
      int place = column + (column & -WAVES);
      int x = Indices.small(at + place + (place & -apart));
      int y = Indices.small(x + apart);
      int turn = step * ((place & (apart - 1)) >> rowBits);
      DoubleVector cos = broadcast(S, turns[turn]);
      DoubleVector sin = broadcast(S, turns[turn + 1]);
      DoubleVector yRe = fromArray(S, rows, y);
      DoubleVector yIm = fromArray(S, rows, y + WAVES);
      DoubleVector re = yRe.fma(cos, yIm.mul(sin));
      DoubleVector im = yIm.mul(cos).sub(yRe.mul(sin));
      DoubleVector xRe = fromArray(S, rows, x);
      DoubleVector xIm = fromArray(S, rows, x + WAVES);
      xRe.add(re).intoArray(rows, x);
      xIm.add(im).intoArray(rows, x + WAVES);
      xRe.sub(re).intoArray(rows, y);
      xIm.sub(im).intoArray(rows, y + WAVES);
    }
  }
}
