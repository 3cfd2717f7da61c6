package org.layeredfmm.internal.solve;

import org.jspecify.annotations.Nullable;

/** The fields at a block's targets, six doubles each and in the block's order. */
public final class BlockFields {
  private final double @Nullable [] electric;
  private final double @Nullable [] magnetic;
  private final int singularPoints;
  private final int highestOrder;

  BlockFields(
      double @Nullable [] electric,
      double @Nullable [] magnetic,
      int singularPoints,
      int highestOrder) {
    this.electric = electric;
    this.magnetic = magnetic;
    this.singularPoints = singularPoints;
    this.highestOrder = highestOrder;
  }

  /** Null unless it was asked for. */
  public double @Nullable [] electric() {
    return electric;
  }

  /** Null unless it was asked for. */
  public double @Nullable [] magnetic() {
    return magnetic;
  }

  /** The number of targets at which an infinite reaction term was left out. */
  public int singularPoints() {
    return singularPoints;
  }

  public int highestOrder() {
    return highestOrder;
  }
}
