package org.layeredfmm.internal.pass;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.layeredfmm.internal.cache.Interruption;

/**
 * Translations from several trees of sources, sorted by operator and, within one, from high order
 * to low. They are sorted in rounds, so that the expansions of a round stay in cache. In a long
 * round, each stretch of targets has its own run of orders, and a kernel may take the stretches in
 * turn.
 */
final class TranslationList {
  /** Receives one translation. */
  @FunctionalInterface
  interface Visitor {
    void visit(Offset offset, int stretch, int order, int slack, int tree, int source, int target);
  }

  private static final int INDEX_BITS = 20;
  private static final int STRETCH_BITS = 13;
  private static final int STRETCH_MASK = (1 << STRETCH_BITS) - 1;
  private static final int ORDER_BITS = 7;
  private static final int ORDER_MASK = (1 << ORDER_BITS) - 1;

  /** The tree, the source box, the target box, and the slack, dx and dy in a byte each. */
  private static final int ENTRY = 4;

  private static final int BETWEEN_REPORTS = 1 << 12;

  private final int round;

  /** The operator, the stretch, the order and the entry's place in its stretch. */
  private final long[] keys;

  private final int[] entries;
  private int size;

  /** The list is complete, and sorted, when it holds so many translations. */
  TranslationList(int translations, int perRound) {
    round = Math.min(perRound, 1 << INDEX_BITS);
    keys = new long[translations];
    entries = new int[Math.multiplyExact(ENTRY, translations)];
  }

  void add(Offset offset, int order, int slack, int tree, int source, int target) {
    // Offsets are below 2⁷, so level, dx² + dy², dz and the row take 6, 15, 8 and 7 bits.
    long operator =
        ((long) offset.level() << 30)
            | ((long) offset.rhoSquared() << 15)
            | ((offset.dz() + 128L) << 7)
            | offset.targetRow();
    int place = size % round;
    long stretch = (operator << (INDEX_BITS - STRETCH_BITS)) | (place >> STRETCH_BITS);
    keys[size] =
        (((stretch << ORDER_BITS) | (ORDER_MASK - order)) << STRETCH_BITS) | (place & STRETCH_MASK);
    entries[ENTRY * size] = tree;
    entries[ENTRY * size + 1] = source;
    entries[ENTRY * size + 2] = target;
    entries[ENTRY * size + 3] = (slack << 16) | ((offset.dx() & 0xff) << 8) | (offset.dy() & 0xff);
    if (++size == keys.length || place + 1 == round) {
      Arrays.sort(keys, size - place - 1, size);
    }
  }

  int size() {
    return size;
  }

  long bytes() {
    return 8L * keys.length + 4L * entries.length;
  }

  void forEach(Visitor visitor, DoubleConsumer progress) {
    for (int k = 0; k < size; k++) {
      Interruption.check();
      if (k % BETWEEN_REPORTS == 0) {
        progress.accept(k / (double) size);
      }
      int stretch = (int) (keys[k] >> ORDER_BITS) & ((1 << INDEX_BITS) - 1) & ~STRETCH_MASK;
      int first = k - k % round + stretch;
      int at = ENTRY * (first + ((int) keys[k] & STRETCH_MASK));
      long operator = keys[k] >>> (INDEX_BITS + ORDER_BITS);
      Offset offset =
          new Offset(
              (int) (operator >> 30),
              (byte) (entries[at + 3] >> 8),
              (byte) entries[at + 3],
              ((int) (operator >> 7) & 0xff) - 128,
              (int) operator & 0x7f);
      int order = ORDER_MASK - ((int) (keys[k] >> STRETCH_BITS) & ORDER_MASK);
      visitor.visit(
          offset,
          first >> STRETCH_BITS,
          order,
          entries[at + 3] >> 16,
          entries[at],
          entries[at + 1],
          entries[at + 2]);
    }
  }
}
