package org.layeredfmm.internal.math;

/** Sums of arrays. */
public final class ArraySums {
  private ArraySums() {}

  /** Adds the first terms of an array to those of another. */
  public static void add(double[] terms, int length, double[] sums) {
    for (int at = 0; at < length; at++) {
      sums[at] += terms[at];
    }
  }
}
