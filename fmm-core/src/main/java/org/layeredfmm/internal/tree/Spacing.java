package org.layeredfmm.internal.tree;

/** The distance h between neighbours among points that fill a volume, a sheet or a line evenly. */
public final class Spacing {
  private Spacing() {}

  /** 1/h⁶, which takes no root, for points with the extents a, b and c, or on a line this long. */
  public static double toMinusSixth(double length, double count, double a, double b, double c) {
    double line = count * count / (length * length);
    double sheet = count / Math.max(a * b, c * Math.max(a, b));
    double volume = count / (a * b * c);
    return Math.min(line * line * line, Math.min(sheet * sheet * sheet, volume * volume));
  }
}
