package org.layeredfmm.internal.terms;

import org.jspecify.annotations.Nullable;

/** The moments of a block's sources, six doubles each and in the block's order. */
public final class BlockMoments {
  /** Empty where the sources have no moments of that kind. */
  public final double[] electric;

  public final double[] magnetic;

  public BlockMoments(double @Nullable [] electric, double @Nullable [] magnetic) {
    this.electric = electric == null ? new double[0] : electric;
    this.magnetic = magnetic == null ? new double[0] : magnetic;
  }
}
