package org.layeredfmm.internal.terms;

import java.io.Serializable;
import org.layeredfmm.internal.solve.GeometrySteps;

/** One term of the field: the free-space part of a layer, or one reaction component. */
public final class Interaction implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int targetSlot;
  public final int sourceLayer;
  public final int sourceSlot;

  private final int index;
  private final String name;
  private final int targetLayer;

  public Interaction(int index, String name, LayerView target, LayerView source) {
    this.index = index;
    this.name = name;
    targetLayer = target.layer;
    targetSlot = target.slot;
    sourceLayer = source.layer;
    sourceSlot = source.slot;
  }

  /** Its place in {@link GeometrySteps#interactions}. */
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

  public boolean isFreeSpace() {
    return targetSlot == LayerView.VOLUME;
  }
}
