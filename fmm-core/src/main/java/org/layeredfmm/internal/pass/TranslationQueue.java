package org.layeredfmm.internal.pass;

import java.util.Arrays;
import org.layeredfmm.internal.cache.Interruption;

/** Hands translations to a kernel sorted by operator and, within one, from high order to low. */
final class TranslationQueue {
  private static final int INDEX_BITS = 20;
  private static final int ORDER_BITS = 7;
  private static final int ORDER_MASK = (1 << ORDER_BITS) - 1;

  private final Kernel.FarSum sum;
  private final long[] keys;
  private final Offset[] offsets;
  private final double[][] multipoles;
  private final double[][] locals;
  private int size;

  TranslationQueue(Kernel.FarSum sum, int capacity) {
    this.sum = sum;
    keys = new long[Math.max(1, Math.min(capacity, 1 << INDEX_BITS))];
    offsets = new Offset[keys.length];
    multipoles = new double[keys.length][];
    locals = new double[keys.length][];
  }

  void add(Offset offset, int order, double[] multipole, double[] local) {
    // Offsets are below 2⁷, so level, dx² + dy², dz and the row take 6, 15, 8 and 7 bits.
    long operator =
        ((long) offset.level() << 30)
            | ((long) offset.rhoSquared() << 15)
            | ((offset.dz() + 128L) << 7)
            | offset.targetRow();
    keys[size] = (((operator << ORDER_BITS) | (ORDER_MASK - order)) << INDEX_BITS) | size;
    offsets[size] = offset;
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
      Interruption.check();
      int i = (int) keys[k] & ((1 << INDEX_BITS) - 1);
      int order = ORDER_MASK - ((int) (keys[k] >> INDEX_BITS) & ORDER_MASK);
      sum.add(offsets[i], order, multipoles[i], locals[i]);
    }
    size = 0;
  }
}
