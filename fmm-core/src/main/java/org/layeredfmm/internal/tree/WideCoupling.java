package org.layeredfmm.internal.tree;

/**
 * What a {@link Traversal} needs to know of boxes that are too many wavelengths wide for spherical
 * expansions. Their pairs are translated through <em>wave sets</em>, which have numbers. All times
 * are in nanoseconds.
 */
public interface WideCoupling {
  /** Stands for no wave set. */
  int NO_SET = -1;

  /** Whether the boxes of a level are such. */
  boolean isWide(int level);

  /** The wave set that carries the field between two boxes of such a level, if one does. */
  int waveSet(Boxes targets, int target, Boxes sources, int source);

  /** The time for one translation, with its share of the work at the two boxes' points. */
  double translationCost(int set, int level, int points);

  /** What the near tables add to one pair of points, if so many pairs use them at a level. */
  double tableCost(int level, double pairs);
}
