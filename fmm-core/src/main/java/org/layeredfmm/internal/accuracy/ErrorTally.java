package org.layeredfmm.internal.accuracy;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;

/**
 * How many targets of each layer have a field of some size with an error of some size. That is all
 * it takes to judge the promise, and it stays small however many targets there are. The order of
 * adding and merging does not matter.
 */
public final class ErrorTally implements Serializable {
  private static final long serialVersionUID = 1L;

  /** One field in one layer: what the promise is made for. */
  record Group(int layer, FieldKind kind) implements Serializable {}

  /** A bin is a double's exponent and its two leading digits: a quarter of an octave. */
  private static final int DROPPED_BITS = 50;

  private static final int BIN_BITS = Long.SIZE - 1 - DROPPED_BITS;
  private static final int LATEST_BINS = 1 << 12;

  /**
   * By group, the count of each pair of bins: the size's in the high bits, the error's in the low.
   */
  private final HashMap<Group, HashMap<Integer, Long>> counts = new HashMap<>();

  /** Counts targets, given the layer of each. */
  public static ErrorTally of(EstimatedFields fields, IntUnaryOperator layerOf) {
    ErrorTally tally = new ErrorTally();
    for (FieldKind kind : fields.kinds()) {
      for (int start = 0, end = 0; start < fields.size(); start = end) {
        int layer = layerOf.applyAsInt(start);
        while (end < fields.size() && layerOf.applyAsInt(end) == layer) {
          end++;
        }
        count(fields, kind, start, end, tally.binsOf(new Group(layer, kind)));
      }
    }
    return tally;
  }

  /** A small table of the latest bins spares the map nearly all of its look-ups. */
  private static void count(
      EstimatedFields fields, FieldKind kind, int start, int end, Map<Integer, Long> bins) {
    int[] latest = new int[Math.min(LATEST_BINS, Integer.highestOneBit(end - start))];
    int[] counts = new int[latest.length];
    for (int i = start; i < end; i++) {
      int size = bin(Norms.ofVector(fields.vectors(kind), i));
      int error = bin(fields.error(kind, i));
      int slot = (67 * size + error) & (latest.length - 1);
      if (counts[slot] > 0 && latest[slot] != (size << BIN_BITS | error)) {
        bins.merge(latest[slot], (long) counts[slot], Long::sum);
        counts[slot] = 0;
      }
      latest[slot] = size << BIN_BITS | error;
      counts[slot]++;
    }
    for (int slot = 0; slot < latest.length; slot++) {
      if (counts[slot] > 0) {
        bins.merge(latest[slot], (long) counts[slot], Long::sum);
      }
    }
  }

  /** Adds the other tally to this one, and returns this one. */
  public ErrorTally merge(ErrorTally other) {
    other.counts.forEach(
        (group, bins) -> bins.forEach((bin, count) -> binsOf(group).merge(bin, count, Long::sum)));
    return this;
  }

  private Map<Integer, Long> binsOf(Group group) {
    return counts.computeIfAbsent(group, absent -> new HashMap<>());
  }

  /** Values that have lost digits to underflow count as zero, and NaN as the largest. */
  private static int bin(double value) {
    return value < Sommerfeld.UNDERFLOW
        ? 0
        : (int)
            (Double.doubleToRawLongBits(value < Double.MAX_VALUE ? value : Double.MAX_VALUE)
                >>> DROPPED_BITS);
  }

  private static double middle(int bin) {
    return bin == 0 ? 0 : Double.longBitsToDouble((2L * bin + 1) << (DROPPED_BITS - 1));
  }

  /** A value as the tally sees it. */
  static double rounded(double value) {
    return middle(bin(value));
  }

  Map<Group, RelativeErrors> relativeErrors() {
    Map<Group, RelativeErrors> errors = new HashMap<>();
    counts.forEach(
        (group, bins) ->
            errors.put(
                group,
                new RelativeErrors(
                    bins.entrySet().stream()
                        .sorted(Map.Entry.comparingByKey())
                        .map(
                            bin ->
                                new RelativeErrors.Targets(
                                    middle(bin.getKey() >>> BIN_BITS),
                                    middle(bin.getKey() & ((1 << BIN_BITS) - 1)),
                                    bin.getValue()))
                        .toList())));
    return errors;
  }

  /** The estimated ninth decile of the relative error, in the worst layer and field; at most 1. */
  public double ninthDecile() {
    return Math.min(
        1,
        relativeErrors().values().stream()
            .mapToDouble(each -> each.summary().ninthDecile())
            .max()
            .orElse(0));
  }
}
