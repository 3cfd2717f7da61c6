package org.layeredfmm.internal.pass;

import java.util.Arrays;

/** Hands translations to a kernel sorted by operator and, within one, from high order to low. */
final class TranslationQueue {
  private static final int INDEX_BITS = 24;
  private static final int ORDER_BITS = 7;
  private static final int ORDER_MASK = (1 << ORDER_BITS) - 1;

  private final Kernel.FarSum sum;
  private final long[] keys;
  private final int[] offsets;
  private final double[][] multipoles;
  private final double[][] locals;
  private int size;

  TranslationQueue(Kernel.FarSum sum, int capacity) {
    this.sum = sum;
    keys = new long[Math.max(1, Math.min(capacity, 1 << INDEX_BITS))];
    offsets = new int[3 * keys.length];
    multipoles = new double[keys.length][];
    locals = new double[keys.length][];
  }

  void add(int level, int dx, int dy, int dz, int order, double[] multipole, double[] local) {
    // Offsets are below 2⁸, so level, dx² + dy² and dz take 6, 17 and 9 bits.
    long operator = ((long) level << 26) | ((long) (dx * dx + dy * dy) << 9) | (dz + 256);
    keys[size] = (((operator << ORDER_BITS) | (ORDER_MASK - order)) << INDEX_BITS) | size;
    offsets[3 * size] = dx;
    offsets[3 * size + 1] = dy;
    offsets[3 * size + 2] = dz;
    multipoles[size] = multipole;
    locals[size] = local;
    if (++size == keys.length) {
      drain();
    }
  }

  void finish() {
    drain();
    sum.finish();
  }

  private void drain() {
    Arrays.sort(keys, 0, size);
    for (int k = 0; k < size; k++) {
      int i = (int) keys[k] & ((1 << INDEX_BITS) - 1);
      int order = ORDER_MASK - ((int) (keys[k] >> INDEX_BITS) & ORDER_MASK);
      int level = (int) (keys[k] >> (26 + ORDER_BITS + INDEX_BITS));
      sum.add(level, offsets[3 * i], offsets[3 * i + 1], offsets[3 * i + 2], order, multipoles[i], locals[i]);
    }
    size = 0;
  }
}
