package org.layeredfmm.internal.simd;

/**
 * Tells the JIT compiler the range of an index. Where it cannot rule out that index + constant
 * overflows, it spends three instructions on the address of each vector, and else none.
 */
final class Indices {
  private Indices() {}

  /** An index below 2³⁰, to which constants will be added. */
  static int small(int index) {
    return index & ((1 << 30) - 1);
  }

  /** Any index, from which constants will be subtracted. */
  static int last(int index) {
    return index & Integer.MAX_VALUE;
  }
}
