package org.layeredfmm.internal.terms;

import org.layeredfmm.internal.stack.Surface;

/** The ways to look at a layer's points; see {@link LayerView}. */
public enum ViewKind {
  /** As they are, for the free-space part. */
  VOLUME,

  /** By their height above the interface below. */
  BOTTOM,

  /** By their depth under the interface above. */
  TOP;

  static ViewKind of(Surface surface) {
    return surface.isMirrored() ? TOP : BOTTOM;
  }
}
