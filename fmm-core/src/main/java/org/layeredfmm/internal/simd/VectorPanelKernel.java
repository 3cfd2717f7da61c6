package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link PanelKernel} for registers that hold one quad, or two. */
final class VectorPanelKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

  private VectorPanelKernel() {}

  /** Four lanes. */
  static final class OneQuad implements PanelKernel {
    @Override
    public void turnIn(
        int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
      for (int column = 0; column < width; column += 4) {
        double[] expansion = expansions[column / 4];
        for (int m = 1; m <= n; m++) {
          DoubleVector cos = fromArray(S, turns, 2 * m * width + column);
          DoubleVector sin = fromArray(S, turns, (2 * m + 1) * width + column);
          DoubleVector even = fromArray(S, expansion, 4 * (n * n + m));
          DoubleVector odd = fromArray(S, expansion, 4 * (n * n + n + m));
          cos.fma(even, sin.mul(odd)).intoArray(panel, at + m * width + column);
          cos.mul(odd).sub(sin.mul(even)).intoArray(panel, at + (n + m) * width + column);
        }
      }
    }

    @Override
    public void turnOut(
        int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
      for (int column = 0; column < width; column += 4) {
        double[] expansion = expansions[column / 4];
        for (int m = 1; m <= n; m++) {
          DoubleVector cos = fromArray(S, turns, 2 * m * width + column);
          DoubleVector sin = fromArray(S, turns, (2 * m + 1) * width + column);
          DoubleVector even = fromArray(S, panel, at + m * width + column);
          DoubleVector odd = fromArray(S, panel, at + (n + m) * width + column);
          int quad = 4 * (n * n + m);
          cos.fma(even, fromArray(S, expansion, quad)).sub(sin.mul(odd)).intoArray(expansion, quad);
          quad += 4 * n;
          cos.fma(odd, sin.fma(even, fromArray(S, expansion, quad))).intoArray(expansion, quad);
        }
      }
    }
  }

  /** Eight lanes: in a panel they span two expansions, and in an expansion two rows. */
  static final class TwoQuads implements PanelKernel {
    private static final VectorShuffle<Double> SWAP = VectorShuffle.fromOp(S, lane -> lane ^ 4);
    private static final VectorMask<Double> UPPER = VectorMask.fromLong(S, 0xf0);

    @Override
    public void turnIn(
        int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
      for (int column = 0; column < width; column += 8) {
        double[] first = expansions[column / 4];
        double[] second = expansions[column / 4 + 1];
        for (int m = 1; m <= n; m++) {
          // Loads start a row early, so that they end within the array.
          int quad = 4 * (n * n + m - 1);
          DoubleVector even =
              fromArray(S, first, quad).rearrange(SWAP).blend(fromArray(S, second, quad), UPPER);
          quad += 4 * n;
          DoubleVector odd =
              fromArray(S, first, quad).rearrange(SWAP).blend(fromArray(S, second, quad), UPPER);
          DoubleVector cos = fromArray(S, turns, 2 * m * width + column);
          DoubleVector sin = fromArray(S, turns, (2 * m + 1) * width + column);
          cos.fma(even, sin.mul(odd)).intoArray(panel, at + m * width + column);
          cos.mul(odd).sub(sin.mul(even)).intoArray(panel, at + (n + m) * width + column);
        }
      }
    }

    @Override
    public void turnOut(
        int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
      for (int column = 0; column < width; column += 8) {
        double[] first = expansions[column / 4];
        double[] second = expansions[column / 4 + 1];
        // Two orders at a time. An odd degree starts at m = 0, whose turn of zero adds nothing.
        for (int m = 1 - n % 2; m < n; m += 2) {
          int turn = 2 * m * width + column;
          int row = at + m * width + column;
          DoubleVector cos = fromArray(S, turns, turn);
          DoubleVector sin = fromArray(S, turns, turn + width);
          DoubleVector even = fromArray(S, panel, row);
          DoubleVector odd = fromArray(S, panel, row + n * width);
          DoubleVector lowEven = cos.mul(even).sub(sin.mul(odd));
          DoubleVector lowOdd = cos.fma(odd, sin.mul(even));
          cos = fromArray(S, turns, turn + 2 * width);
          sin = fromArray(S, turns, turn + 3 * width);
          even = fromArray(S, panel, row + width);
          odd = fromArray(S, panel, row + (n + 1) * width);
          DoubleVector highEven = cos.mul(even).sub(sin.mul(odd));
          DoubleVector highOdd = cos.fma(odd, sin.mul(even));
          int quad = 4 * (n * n + m);
          lowEven
              .blend(highEven.rearrange(SWAP), UPPER)
              .add(fromArray(S, first, quad))
              .intoArray(first, quad);
          lowEven
              .rearrange(SWAP)
              .blend(highEven, UPPER)
              .add(fromArray(S, second, quad))
              .intoArray(second, quad);
          quad += 4 * n;
          lowOdd
              .blend(highOdd.rearrange(SWAP), UPPER)
              .add(fromArray(S, first, quad))
              .intoArray(first, quad);
          lowOdd
              .rearrange(SWAP)
              .blend(highOdd, UPPER)
              .add(fromArray(S, second, quad))
              .intoArray(second, quad);
        }
      }
    }
  }
}
