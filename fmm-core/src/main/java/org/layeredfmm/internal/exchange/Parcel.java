package org.layeredfmm.internal.exchange;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.LayerView;

/** The answer to a {@link Request}: multipole expansions of far boxes, and the halo's sources. */
public final class Parcel {
  public final int owner;
  public final int layer;

  /** By {@link LayerView#slot}. */
  public final @Nullable SourceTree[] trees = new SourceTree[LayerView.SLOTS];

  private final int destination;

  public Parcel(Block owner, int destination) {
    this.owner = owner.partition();
    this.destination = destination;
    layer = owner.layer();
  }

  /** The partition of the targets. */
  public int destination() {
    return destination;
  }
}
