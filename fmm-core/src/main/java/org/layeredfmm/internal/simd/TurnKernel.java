package org.layeredfmm.internal.simd;

/**
 * Turns complex coefficients about z, which mixes an even one with its odd partner.
 *
 * <p>A box holds them in chunks of four rows, each {@link #CHUNK} long: even re, even im, odd re
 * and odd im. A panel has one long row for each of the four. Lengths are multiples of a chunk.
 */
public final class TurnKernel {
  /** A cache line of doubles, and a whole number of vectors. */
  public static final int CHUNK = 8;

  private TurnKernel() {}

  /** Where the even real part of a box's coefficient lies. */
  public static int place(int coefficient) {
    return coefficient + 3 * (coefficient & -CHUNK);
  }

  /**
   * Writes c·even + s·odd and c·odd − s·even to a panel.
   *
   * @param turn the cosines c, and from its middle on the sines s
   * @param toIm the distance in the panel from a real part to its imaginary one
   * @param toOdd the same from an even coefficient to its partner
   */
  public static void turnIn(
      int length,
      double[] turn,
      double[] box,
      int from,
      double[] panel,
      int to,
      int toIm,
      int toOdd) {
    if (Simd.ENABLED) {
      VectorTurnKernel.turnIn(length, turn, box, from, panel, to, toIm, toOdd);
    } else {
      scalarTurnIn(length, turn, box, from, panel, to, toIm, toOdd);
    }
  }

  /** Turns a panel's coefficients back, and adds them to a box's. */
  public static void turnOut(
      int length,
      double[] turn,
      double[] panel,
      int from,
      int toIm,
      int toOdd,
      double[] box,
      int to) {
    if (Simd.ENABLED) {
      VectorTurnKernel.turnOut(length, turn, panel, from, toIm, toOdd, box, to);
    } else {
      scalarTurnOut(length, turn, panel, from, toIm, toOdd, box, to);
    }
  }

  /**
   * An entry has four runs of one length: the real parts u and v, and then the imaginary ones.
   * Writes an entry of {@code base} plus u + sign·v and sign·u + v, which are multiplied by i from
   * a place in the runs on. Here places and lengths are any multiples of {@link Simd#LANES}.
   */
  public static void addWithSign(
      int length,
      int timesIFrom,
      double sign,
      double[] in,
      int from,
      double[] base,
      int baseAt,
      double[] out,
      int to) {
    if (Simd.ENABLED) {
      VectorTurnKernel.addWithSign(length, timesIFrom, sign, in, from, base, baseAt, out, to);
    } else {
      scalarAddWithSign(length, timesIFrom, sign, in, from, base, baseAt, out, to);
    }
  }

  static void scalarTurnIn(
      int length,
      double[] turn,
      double[] box,
      int from,
      double[] panel,
      int to,
      int toIm,
      int toOdd) {
    for (int part = 0; part < 2; part++) {

      for (int i = 0; i < length; i++) {
        double sin = turn[turn.length / 2 + i];
        double even = box[from + place(i) + part * CHUNK];
        double odd = box[from + place(i) + (2 + part) * CHUNK];
        panel[to + part * toIm + i] = turn[i] * even + sin * odd;
        panel[to + part * toIm + toOdd + i] = turn[i] * odd - sin * even;
      }
    }
  }

  static void scalarTurnOut(
      int length,
      double[] turn,
      double[] panel,
      int from,
      int toIm,
      int toOdd,
      double[] box,
      int to) {
    for (int part = 0; part < 2; part++) {
      for (int i = 0; i < length; i++) {
        double sin = turn[turn.length / 2 + i];
        double even = panel[from + part * toIm + i];
        double odd = panel[from + part * toIm + toOdd + i];
        box[to + place(i) + part * CHUNK] += turn[i] * even - sin * odd;
        box[to + place(i) + (2 + part) * CHUNK] += turn[i] * odd + sin * even;
      }
    }
  }

  static void scalarAddWithSign(
      int length,
      int timesIFrom,
      double sign,
      double[] in,
      int from,
      double[] base,
      int baseAt,
      double[] out,
      int to) {
    for (int part = 0; part < 2; part++) {
      for (int i = 0; i < length; i++) {
        int turned = i < timesIFrom ? 0 : 1;
        int u = from + 2 * length * (part ^ turned) + i;
        double sum = (part < turned ? -1 : 1) * (in[u] + sign * in[u + length]);
        int at = 2 * length * part + i;
        out[to + at] = base[baseAt + at] + sum;
        out[to + at + length] = base[baseAt + at + length] + sign * sum;
      }
    }
  }
}
