package org.layeredfmm.internal.terms;

/**
 * The moments of a block's sources, six doubles each and in the block's order. An array is empty
 * where there are no moments of that kind.
 */
public record BlockMoments(double[] electric, double[] magnetic) {
  /** For targets, and for sources that have not been given moments yet. */
  public static final BlockMoments NONE = new BlockMoments(new double[0], new double[0]);
}
