package org.layeredfmm.internal.pass;

/**
 * Where a target box lies from a source box of the same level, in sides. For a mirrored kernel, dz
 * counts from the source's image and {@code targetRow} is the target's index along z; else that is
 * 0.
 */
public record Offset(int level, int dx, int dy, int dz, int targetRow) {
  public int rhoSquared() {
    return dx * dx + dy * dy;
  }

  public int distanceSquared() {
    return rhoSquared() + dz * dz;
  }

  boolean differsInAzimuthAlone(Offset other) {
    return level == other.level
        && rhoSquared() == other.rhoSquared()
        && dz == other.dz
        && targetRow == other.targetRow;
  }

  /** The points of one box are about as far from each other as from those of the next. */
  Offset atLeastOneSide() {
    return distanceSquared() == 0 ? new Offset(level, 1, 0, 0, targetRow) : this;
  }
}
