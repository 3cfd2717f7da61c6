package org.layeredfmm.model;

/** How the sum over sources is taken. */
public enum Method {
  /** The fast multipole method, in O(N log N). */
  FMM,

  /** Pair by pair, in O(N²). */
  DIRECT
}
