package org.layeredfmm.model;

/** The fields to compute. */
public enum FieldSet {
  /** The electric field alone. */
  E,

  /** The magnetic field alone. */
  H,

  /** Both fields. */
  BOTH;

  /** Returns whether E is asked for. */
  public boolean hasElectric() {
    return this != H;
  }

  /** Returns whether H is asked for. */
  public boolean hasMagnetic() {
    return this != E;
  }
}
