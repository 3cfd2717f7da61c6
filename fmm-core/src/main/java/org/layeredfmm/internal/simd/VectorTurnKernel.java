package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.layeredfmm.internal.simd.TurnKernel.CHUNK;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TurnKernel}. */
final class VectorTurnKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorTurnKernel() {}

  static void turnIn(
      int length,
      double[] turn,
      double[] box,
      int from,
      double[] panel,
      int to,
      int toIm,
      int toOdd) {
    int im = to + toIm;
    for (int i = 0; i < length; i += LANES) {
      int at = Indices.small(from + i + 3 * (i & -CHUNK));
      DoubleVector cos = fromArray(S, turn, i);
      DoubleVector sin = fromArray(S, turn, (turn.length >> 1) + i);
      DoubleVector even = fromArray(S, box, at);
      DoubleVector odd = fromArray(S, box, at + 2 * CHUNK);
      cos.fma(even, sin.mul(odd)).intoArray(panel, to + i);
      cos.mul(odd).sub(sin.mul(even)).intoArray(panel, to + toOdd + i);
      even = fromArray(S, box, at + CHUNK);
      odd = fromArray(S, box, at + 3 * CHUNK);
      cos.fma(even, sin.mul(odd)).intoArray(panel, im + i);
      cos.mul(odd).sub(sin.mul(even)).intoArray(panel, im + toOdd + i);
    }
  }

  static void turnOut(
      int length,
      double[] turn,
      double[] panel,
      int from,
      int toIm,
      int toOdd,
      double[] box,
      int to) {
    for (int i = 0; i < length; i += LANES) {
      int at = Indices.small(to + i + 3 * (i & -CHUNK));
      DoubleVector cos = fromArray(S, turn, i);
      DoubleVector sin = fromArray(S, turn, (turn.length >> 1) + i);
      DoubleVector minusSin = broadcast(S, 0.0).sub(sin);
      DoubleVector even = fromArray(S, panel, from + i);
      DoubleVector odd = fromArray(S, panel, from + toOdd + i);
      cos.fma(even, minusSin.fma(odd, fromArray(S, box, at))).intoArray(box, at);
      cos.fma(odd, sin.fma(even, fromArray(S, box, at + 2 * CHUNK))).intoArray(box, at + 2 * CHUNK);
      even = fromArray(S, panel, from + toIm + i);
      odd = fromArray(S, panel, from + toIm + toOdd + i);
      cos.fma(even, minusSin.fma(odd, fromArray(S, box, at + CHUNK))).intoArray(box, at + CHUNK);
      cos.fma(odd, sin.fma(even, fromArray(S, box, at + 3 * CHUNK))).intoArray(box, at + 3 * CHUNK);
    }
  }

  static void addWithSign(
      int length,
      int timesIFrom,
      double sign,
      double[] in,
      int from,
      double[] base,
      int baseAt,
      double[] out,
      int to) {
    DoubleVector signs = broadcast(S, sign);
    for (int u = 0; u < length; u += LANES) {
      int turned = (timesIFrom - 1 - u) >>> 31;
      int re = from + u + 2 * length * turned;
      int im = from + u + 2 * length * (1 - turned);
      DoubleVector sum =
          signs
              .fma(fromArray(S, in, re + length), fromArray(S, in, re))
              .mul(broadcast(S, 1.0 - 2 * turned));
      int v = u + length;
      sum.add(fromArray(S, base, baseAt + u)).intoArray(out, to + u);
      signs.fma(sum, fromArray(S, base, baseAt + v)).intoArray(out, to + v);
      int nextU = v + length;
      int nextV = nextU + length;
      sum = signs.fma(fromArray(S, in, im + length), fromArray(S, in, im));
      sum.add(fromArray(S, base, baseAt + nextU)).intoArray(out, to + nextU);
      signs.fma(sum, fromArray(S, base, baseAt + nextV)).intoArray(out, to + nextV);
    }
  }
}
