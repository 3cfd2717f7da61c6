package org.layeredfmm.internal.near;

/** Takes single pairs of points, by their numbers. */
@FunctionalInterface
public interface PairSink {
  /** Adds the field of one source at one target. */
  void addPair(int target, int source);
}
