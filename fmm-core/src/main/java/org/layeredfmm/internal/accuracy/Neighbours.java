package org.layeredfmm.internal.accuracy;

import java.util.Comparator;
import java.util.List;

/**
 * What a target's nearest sources add to its field, as far as a first pass may guess. The cases run
 * from the one that allows the least to the one that allows the most.
 */
public enum Neighbours {
  /** The moments are not random, or are fewer than the targets. */
  UNKNOWN,
  /** Random moments, which are not at the targets. */
  APART,

  /** Random moments, in a cluster whose dense core adds as much from afar. */
  CLUSTERED,

  /** Random moments at about one spacing, so that the neighbours give most of the field. */
  DOMINANT;

  /** What holds for all of some blocks. */
  public static Neighbours least(List<Neighbours> all) {
    return all.stream().min(Comparator.naturalOrder()).orElse(DOMINANT);
  }
}
