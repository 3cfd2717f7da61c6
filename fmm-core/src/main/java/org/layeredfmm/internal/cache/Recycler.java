package org.layeredfmm.internal.cache;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Hands out arrays that were given back before. A new array is memory that no cache of the
 * processor holds, and the collector copies it if it is still in use. An instance serves one
 * thread.
 */
public final class Recycler {
  /**
   * At so many idle doubles it starts afresh, since most then have lengths that nobody asks for.
   */
  private static final long MOST_IDLE = 1 << 23;

  private final Map<Integer, Deque<double[]>> byLength = new HashMap<>();
  private long idle;

  /** An array of at least this length: the one given, with what it holds, or else a new one. */
  public static double[] atLeast(double[] array, int length) {
    return array.length < length ? new double[length + length / 4] : array;
  }

  public double[] zeros(int length) {
    Deque<double[]> arrays = byLength.get(length);
    double[] array = arrays == null ? null : arrays.poll();
    if (array == null) {
      return new double[length];
    }
    idle -= length;
    Arrays.fill(array, 0);
    return array;
  }

  /** Takes arrays that nobody will use again. */
  public void giveBack(double[][] arrays) {
    for (double[] array : arrays) {
      giveBack(array);
    }
  }

  /** Takes an array that nobody will use again. */
  public void giveBack(double[] array) {
    if (idle + array.length > MOST_IDLE) {
      byLength.clear();
      idle = 0;
    }
    if (array.length > 0) {
      idle += array.length;
      byLength.computeIfAbsent(array.length, absent -> new ArrayDeque<>()).push(array);
    }
  }
}
