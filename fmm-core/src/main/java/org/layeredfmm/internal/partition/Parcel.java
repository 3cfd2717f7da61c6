package org.layeredfmm.internal.partition;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.pass.SourceTree;

/** The answer to a {@link Request}: multipole expansions of far boxes, and the halo's sources. */
public final class Parcel {
  final int owner;
  final int layer;

  /** By {@link Domain#slot}. */
  final @Nullable SourceTree[] trees = new SourceTree[Domain.SLOTS];

  private final int destination;

  Parcel(Block owner, int destination) {
    this.owner = owner.partition();
    this.destination = destination;
    layer = owner.layer();
  }

  /** The partition of the targets. */
  public int destination() {
    return destination;
  }
}
