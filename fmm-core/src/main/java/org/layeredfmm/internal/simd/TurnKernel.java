package org.layeredfmm.internal.simd;

/**
 * Turns pairs of coefficients about z. A pair has its even and its odd member in two runs of one
 * array, and the turn has its cosines and its sines in the two halves of another.
 */
public final class TurnKernel {
  private TurnKernel() {}

  /**
   * With the cosine c and s = sense·sine, sets
   *
   * <pre>even′ ← keep·even′ + c·even + s·odd      odd′ ← keep·odd′ + c·odd − s·even</pre>
   *
   * @param length a multiple of {@link Simd#LANES}
   * @param toOdd the distance from an even member in {@code in} to its odd one
   */
  public static void turn(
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
    if (Simd.ENABLED) {
      VectorTurnKernel.turn(length, turn, sense, in, from, toOdd, keep, out, to, toOutOdd);
    } else {
      scalar(length, turn, sense, in, from, toOdd, keep, out, to, toOutOdd);
    }
  }

  static void scalar(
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
    for (int i = 0; i < length; i++) {
      double sin = sense * turn[turn.length / 2 + i];
      double even = in[from + i];
      double odd = in[from + toOdd + i];
      out[to + i] = keep * out[to + i] + turn[i] * even + sin * odd;
      out[to + toOutOdd + i] = keep * out[to + toOutOdd + i] + turn[i] * odd - sin * even;
    }
  }
}
