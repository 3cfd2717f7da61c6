package org.layeredfmm.internal.math;

/** Picks some points out of an array that has so many doubles for each. */
public final class Gather {
  private Gather() {}

  /** Their doubles, in the order given. An empty array stays empty. */
  public static double[] at(int[] points, double[] values, int each) {
    double[] chosen = new double[values.length == 0 ? 0 : each * points.length];
    for (int i = 0; each * i < chosen.length; i++) {
      System.arraycopy(values, each * points[i], chosen, each * i, each);
    }
    return chosen;
  }
}
