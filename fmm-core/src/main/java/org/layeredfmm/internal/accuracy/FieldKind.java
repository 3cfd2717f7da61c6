package org.layeredfmm.internal.accuracy;

/** E or H. The promise holds for each on its own. */
public enum FieldKind {
  E(0),
  H(1);

  /** Its place among a target's two errors. */
  final int place;

  FieldKind(int place) {
    this.place = place;
  }
}
