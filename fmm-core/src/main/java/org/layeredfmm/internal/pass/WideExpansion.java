package org.layeredfmm.internal.pass;

import java.util.Arrays;

/**
 * The sources of a wide box as cylindrical waves. Those of one key add up like multipoles.
 *
 * @param coefficients their number depends on the key and the box's level alone
 */
public record WideExpansion(Key key, double[] coefficients) {
  /** Stands for a box without any. */
  public static final WideExpansion[] NONE = {};

  /**
   * Which waves they are.
   *
   * @param interaction the index of the term of the field
   * @param set one of its wave sets
   */
  public record Key(int interaction, int set) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return interaction != other.interaction
          ? Integer.compare(interaction, other.interaction)
          : Integer.compare(set, other.set);
    }
  }

  /** A list by box in which no box has any. */
  public static WideExpansion[][] none(int boxes) {
    WideExpansion[][] expansions = new WideExpansion[boxes][];
    Arrays.fill(expansions, NONE);
    return expansions;
  }
}
