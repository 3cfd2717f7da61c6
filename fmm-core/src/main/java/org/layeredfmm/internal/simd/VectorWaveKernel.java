package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link WaveKernel} with lanes across the quads of a panel, or across points. */
final class VectorWaveKernel implements WaveKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();
  private static final VectorShuffle<Double> SWAP_RE_IM = VectorShuffle.fromOp(S, lane -> lane ^ 1);
  private static final VectorShuffle<Double> SWAP_A_B = VectorShuffle.fromOp(S, lane -> lane ^ 2);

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
  public void harmonics(
      int m,
      int order,
      int count,
      int width,
      double[] points,
      double[] recurrence,
      double[] radial,
      double[] waves) {
    for (int j = 0; j < count; j += LANES) {
      DoubleVector z = fromArray(S, points, j);
      DoubleVector square = fromArray(S, points, width + j);
      DoubleVector cos = fromArray(S, points, 2 * width + j);
      DoubleVector sin = fromArray(S, points, 3 * width + j);
      DoubleVector before = broadcast(S, 0.0);
      DoubleVector q = broadcast(S, 1.0);
      for (int n = m; n <= order; n++) {
        DoubleVector wave = q.mul(fromArray(S, radial, n * width + j));
        int row = (n * n + m) * width + j;
        wave.mul(sin).intoArray(waves, row + n * width);
        wave.mul(cos).intoArray(waves, row);
        DoubleVector next =
            z.mul(broadcast(S, recurrence[2 * n + 2]))
                .fma(q, square.mul(broadcast(S, -recurrence[2 * n + 3])).mul(before));
        before = q;
        q = next;
      }
    }
  }
}
