package org.layeredfmm.internal.terms;

import java.io.Serializable;

/**
 * One term of the field: the free-space part of a layer, or one reaction component.
 *
 * @param index its place among the terms of a pass
 * @param name its name in stages and reports
 */
public record Interaction(
    int index,
    String name,
    int targetLayer,
    ViewKind targetView,
    int sourceLayer,
    ViewKind sourceView)
    implements Serializable {
  public boolean isFreeSpace() {
    return targetView == ViewKind.VOLUME;
  }
}
