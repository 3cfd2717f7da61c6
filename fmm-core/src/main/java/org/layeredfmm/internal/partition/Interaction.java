package org.layeredfmm.internal.partition;

import java.io.Serializable;

/** One term of the field: the free-space part of a layer, or one reaction component. */
public final class Interaction implements Serializable {
  private static final long serialVersionUID = 1L;

  final int targetSlot;
  final int sourceLayer;
  final int sourceSlot;

  private final int index;
  private final String name;
  private final int targetLayer;

  Interaction(int index, String name, Domain target, Domain source) {
    this.index = index;
    this.name = name;
    targetLayer = target.layer;
    targetSlot = target.slot;
    sourceLayer = source.layer;
    sourceSlot = source.slot;
  }

  /** Its place in {@link Job#interactions}. */
  public int index() {
    return index;
  }

  /** Its name in stages and reports. */
  public String name() {
    return name;
  }

  public int targetLayer() {
    return targetLayer;
  }

  boolean isFreeSpace() {
    return targetSlot == Domain.VOLUME;
  }
}
