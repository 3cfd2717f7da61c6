package org.layeredfmm.internal.cache;

import java.util.function.Consumer;

/**
 * The numbers of a near sum that depend on geometry alone, block by block. A sum over the same
 * pairs asks for the same blocks in the same order, so they may come from a {@link Recording}. One
 * instance serves one thread.
 */
@FunctionalInterface
public interface Tape {
  /**
   * The next block, to be read until the next call. It has at least this length.
   *
   * @param fill writes the block's first {@code length} numbers, if they are not known
   */
  double[] next(int length, Consumer<double[]> fill);

  /** A tape that computes every block. */
  static Tape blank() {
    return new Tape() {
      private double[] block = {};

      @Override
      public double[] next(int length, Consumer<double[]> fill) {
        if (block.length < length) {
          block = new double[length];
        }
        fill.accept(block);
        return block;
      }
    };
  }
}
