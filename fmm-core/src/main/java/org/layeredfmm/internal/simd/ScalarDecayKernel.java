package org.layeredfmm.internal.simd;

/** {@link DecayKernel} in plain Java. */
final class ScalarDecayKernel implements DecayKernel {
  @Override
  public void sum(
      double[] tile,
      int count,
      double[] items,
      int itemCount,
      double inner,
      double outer,
      boolean cubed) {
    for (int i = 0; i < count; i++) {
      tile[SUM + i] = 0;
      tile[LARGEST + i] = 0;
      tile[LARGEST_ITEM + i] = 0;
      for (int item = 0, at = 0; item < itemCount; item++, at += ITEM) {
        double dx = tile[X + i] - items[at];
        double dy = tile[Y + i] - items[at + 1];
        double dz = tile[Z + i] - items[at + 2];
        double square = dx * dx + dy * dy + dz * dz;
        if (square >= inner && square < outer) {
          double term = items[at + 3] * items[at + 3] / (cubed ? square * square * square : square);
          tile[SUM + i] += term;
          if (term > tile[LARGEST + i]) {
            tile[LARGEST + i] = term;
            tile[LARGEST_ITEM + i] = item;
          }
        }
      }
    }
  }
}
