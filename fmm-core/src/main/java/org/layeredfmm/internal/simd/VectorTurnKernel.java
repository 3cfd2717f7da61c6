package org.layeredfmm.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector twin of {@link TurnKernel}. */
final class VectorTurnKernel {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = S.length();

  private VectorTurnKernel() {}

  static void turn(
      int length,
      double[] turn,
      double sense,
      double[] in,
      int from,
      int toOdd,
      double keep,
      double[] out,
      int to,
      int toOutOdd) {
    DoubleVector kept = broadcast(S, keep);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector cos = fromArray(S, turn, i);
      DoubleVector sin = fromArray(S, turn, turn.length / 2 + i).mul(broadcast(S, sense));
      DoubleVector even = fromArray(S, in, from + i);
      DoubleVector odd = fromArray(S, in, from + toOdd + i);
      fromArray(S, out, to + i).fma(kept, cos.fma(even, sin.mul(odd))).intoArray(out, to + i);
      fromArray(S, out, to + toOutOdd + i)
          .fma(kept, cos.mul(odd).sub(sin.mul(even)))
          .intoArray(out, to + toOutOdd + i);
    }
  }
}
