package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link WaveKernel} with lanes across the quads of a panel, or across points. */
final class VectorWaveKernel implements WaveKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final VectorShuffle<Double> SWAP_RE_IM = VectorShuffle.fromOp(S, lane -> lane ^ 1);
  private static final VectorShuffle<Double> SWAP_A_B = VectorShuffle.fromOp(S, lane -> lane ^ 2);
  private static final VectorMask<Double> B_LANES = VectorMask.fromLong(S, 0xccccccccL);
  private static final VectorMask<Double> ODD_LANES = VectorMask.fromLong(S, 0xaaaaaaaaL);

  /** With {@link #SWAP_RE_IM}, multiplies a quad by i. */
  private static final double[] SIGNS =
      IntStream.range(0, LANES).mapToDouble(lane -> lane % 2 * 2 - 1).toArray();

  @Override
  public void couple(
      int rows,
      double[] scalar,
      int width,
      double[] coupling,
      double kdRe,
      double kdIm,
      double[] out,
      int offset,
      int stride) {
    for (int column = 0; column < width; column += LANES) {
      coupleQuads(rows, scalar, column, width, coupling, kdRe, kdIm, out, offset + column, stride);
    }
  }

  private static void coupleQuads(
      int rows,
      double[] scalar,
      int column,
      int width,
      double[] coupling,
      double kdRe,
      double kdIm,
      double[] out,
      int offset,
      int stride) {
    DoubleVector signs = fromArray(S, SIGNS, 0);
    DoubleVector real = broadcast(S, kdRe);
    DoubleVector imaginary = signs.mul(broadcast(S, kdIm));
    DoubleVector evenBelow = broadcast(S, 0.0);
    DoubleVector oddBelow = broadcast(S, 0.0);
    int in = column;
    DoubleVector even =
        fromArray(S, scalar, in + 2 * width)
            .rearrange(SWAP_RE_IM)
            .fma(signs, fromArray(S, scalar, in));
    DoubleVector odd =
        fromArray(S, scalar, in + 3 * width)
            .rearrange(SWAP_RE_IM)
            .fma(signs, fromArray(S, scalar, in + width));
    for (int i = 0, to = offset; i < rows; i++, to += stride) {
      in += 4 * width;
      DoubleVector evenAbove =
          fromArray(S, scalar, in + 2 * width)
              .rearrange(SWAP_RE_IM)
              .fma(signs, fromArray(S, scalar, in));
      DoubleVector oddAbove =
          fromArray(S, scalar, in + 3 * width)
              .rearrange(SWAP_RE_IM)
              .fma(signs, fromArray(S, scalar, in + width));
      DoubleVector up = broadcast(S, coupling[3 * i]);
      DoubleVector down = broadcast(S, coupling[3 * i + 1]);
      DoubleVector twist = broadcast(S, coupling[3 * i + 2]);
      DoubleVector evenSum =
          up.fma(evenAbove, down.fma(evenBelow, twist.mul(odd.rearrange(SWAP_A_B))));
      DoubleVector oddSum =
          up.fma(oddAbove, down.mul(oddBelow)).sub(twist.mul(even.rearrange(SWAP_A_B)));
      evenSum.rearrange(SWAP_RE_IM).fma(imaginary, evenSum.fma(real, even)).intoArray(out, to);
      oddSum.rearrange(SWAP_RE_IM).fma(imaginary, oddSum.fma(real, odd)).intoArray(out, to + width);
      evenBelow = even;
      oddBelow = odd;
      even = evenAbove;
      odd = oddAbove;
    }
  }

  @Override
  public void legendre(
      int m,
      int order,
      int count,
      int width,
      double[] points,
      double[] recurrence,
      double[] radial,
      double[] waves) {
    // Two vectors at a time, because each step waits for the one before.
    for (int column = 0; column < count; column += 2 * LANES) {
      int j = Indices.small(column);
      DoubleVector z = fromArray(S, points, j);
      DoubleVector nextZ = fromArray(S, points, j + LANES);
      DoubleVector square = fromArray(S, points, width + j);
      DoubleVector nextSquare = fromArray(S, points, width + j + LANES);
      DoubleVector before = broadcast(S, 0.0);
      DoubleVector nextBefore = broadcast(S, 0.0);
      DoubleVector q = broadcast(S, 1.0);
      DoubleVector nextQ = broadcast(S, 1.0);
      for (int at = 2 * m, out = j; at <= 2 * order; at += 2, out += width) {
        int from = Indices.small(out + m * width);
        q.mul(fromArray(S, radial, from)).intoArray(waves, Indices.small(out));
        nextQ.mul(fromArray(S, radial, from + LANES)).intoArray(waves, Indices.small(out) + LANES);
        DoubleVector alpha = broadcast(S, recurrence[at + 2]);
        DoubleVector beta = broadcast(S, -recurrence[at + 3]);
        DoubleVector step = z.mul(alpha).fma(q, square.mul(beta).mul(before));
        before = q;
        q = step;
        step = nextZ.mul(alpha).fma(nextQ, nextSquare.mul(beta).mul(nextBefore));
        nextBefore = nextQ;
        nextQ = step;
      }
    }
  }

  @Override
  public void multiply(
      int blocks, int length, double factor, double[] x, double[] y, double[] values) {
    for (int start = 0; start < blocks * length; start += length) {
      for (int j = start; j < start + length; j += LANES) {
        DoubleVector re = fromArray(S, values, start + j).mul(broadcast(S, factor));
        DoubleVector im = fromArray(S, values, start + length + j).mul(broadcast(S, factor));
        DoubleVector xs = fromArray(S, x, j);
        DoubleVector ys = fromArray(S, y, j);
        xs.mul(re).sub(ys.mul(im)).intoArray(values, start + j);
        xs.fma(im, ys.mul(re)).intoArray(values, start + length + j);
      }
    }
  }

  @Override
  public void transposeQuads(
      int length, double[] in, int u, int v, double[] out, int first, int second) {
    for (int j = 0; j < length; j += LANES) {
      DoubleVector us = fromArray(S, in, u + j);
      DoubleVector vs = fromArray(S, in, v + j);
      us.blend(vs.rearrange(SWAP_A_B), B_LANES).intoArray(out, first + j);
      us.rearrange(SWAP_A_B).blend(vs, B_LANES).intoArray(out, second + j);
    }
  }

  @Override
  public void addTimesI(int length, double[] in, int u, int v, double[] out, int to) {
    DoubleVector signs = fromArray(S, SIGNS, 0);
    for (int j = 0; j < length; j += LANES) {
      fromArray(S, in, v + j)
          .rearrange(SWAP_RE_IM)
          .fma(signs, fromArray(S, in, u + j))
          .intoArray(out, to + j);
    }
  }

  @Override
  public void separate(int length, double[] in, int from, double[] out, int to) {
    for (int j = 0; j < length; j += LANES) {
      DoubleVector first = fromArray(S, in, from + j);
      DoubleVector second = fromArray(S, in, from + length + j);
      DoubleVector re = first.blend(second.rearrange(SWAP_RE_IM), ODD_LANES);
      DoubleVector im = first.rearrange(SWAP_RE_IM).blend(second, ODD_LANES);
      re.intoArray(out, to + j);
      im.intoArray(out, to + length + j);
      re.add(im).intoArray(out, to + 2 * length + j);
    }
  }

  @Override
  public void join(int length, double[] in, int from, double[] out, int to) {
    for (int j = 0; j < length; j += LANES) {
      DoubleVector reals = fromArray(S, in, from + j);
      DoubleVector imaginaries = fromArray(S, in, from + length + j);
      DoubleVector re = reals.sub(imaginaries);
      DoubleVector im = fromArray(S, in, from + 2 * length + j).sub(reals).sub(imaginaries);
      re.blend(im.rearrange(SWAP_RE_IM), ODD_LANES).intoArray(out, to + j);
      re.rearrange(SWAP_RE_IM).blend(im, ODD_LANES).intoArray(out, to + length + j);
    }
  }
}
