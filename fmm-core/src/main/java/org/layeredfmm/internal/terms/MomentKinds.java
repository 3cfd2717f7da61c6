package org.layeredfmm.internal.terms;

import org.layeredfmm.model.FieldSet;

/** The kinds of moment that the sources have. Orders and costs depend on them, but trees do not. */
public enum MomentKinds {
  ELECTRIC,
  MAGNETIC,
  BOTH;

  public static MomentKinds of(boolean electric, boolean magnetic) {
    return !magnetic ? ELECTRIC : electric ? BOTH : MAGNETIC;
  }

  /** Whether one of these fields has only the other kind of dipole for its sources. */
  public boolean areCrossedBy(FieldSet fields) {
    return (fields.hasElectric() && !hasElectric()) || (fields.hasMagnetic() && !hasMagnetic());
  }

  public boolean hasElectric() {
    return this != MAGNETIC;
  }

  public boolean hasMagnetic() {
    return this != ELECTRIC;
  }
}
