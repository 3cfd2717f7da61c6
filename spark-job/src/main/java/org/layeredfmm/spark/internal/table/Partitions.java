package org.layeredfmm.spark.internal.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Small tools for the work within a Spark partition. */
public final class Partitions {
  private Partitions() {}

  /** Returns a partition's items as a lazy stream. */
  public static <T> Stream<T> stream(Iterator<T> items) {
    return StreamSupport.stream(
        Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
  }

  /** Returns the row numbers that go to each destination. */
  public static int[][] group(int rows, int destinations, IntUnaryOperator destinationOf) {
    int[] destination = new int[rows];
    int[] counts = new int[destinations];
    for (int row = 0; row < rows; row++) {
      destination[row] = destinationOf.applyAsInt(row);
      counts[destination[row]]++;
    }
    int[][] groups = new int[destinations][];
    Arrays.setAll(groups, i -> new int[counts[i]]);
    for (int row = rows - 1; row >= 0; row--) {
      groups[destination[row]][--counts[destination[row]]] = row;
    }
    return groups;
  }
}
