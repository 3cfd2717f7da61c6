package org.layeredfmm.internal.stack;

/** One of the two interfaces that bound a layer. */
public enum Side {
  /** The interface below the layer. */
  BOTTOM,

  /** The interface above the layer. */
  TOP
}
