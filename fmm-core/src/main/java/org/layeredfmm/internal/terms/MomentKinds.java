package org.layeredfmm.internal.terms;

/** The kinds of moment that the sources have. Orders and costs depend on them, but trees do not. */
public enum MomentKinds {
  ELECTRIC,
  MAGNETIC,
  BOTH;

  public static MomentKinds of(boolean electric, boolean magnetic) {
    return !magnetic ? ELECTRIC : electric ? BOTH : MAGNETIC;
  }

  public boolean hasElectric() {
    return this != MAGNETIC;
  }

  public boolean hasMagnetic() {
    return this != ELECTRIC;
  }
}
