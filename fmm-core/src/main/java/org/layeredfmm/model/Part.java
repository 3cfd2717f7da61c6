package org.layeredfmm.model;

/** The part of the field to compute. */
public enum Part {
  /** The sum of the other two. */
  TOTAL,

  /** The field of the sources in the target's own layer, as if its material filled all space. */
  FREE,

  /** All that the interfaces reflect and transmit. */
  REACTION
}
