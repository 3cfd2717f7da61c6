package org.layeredfmm.internal.tree;

/** What a {@link Traversal} needs to know of an interaction: its geometry, orders and costs. */
public interface Coupling {
  /** The grid that both trees share. */
  Grid grid();

  /** Whether a source at z acts from its image at −z − {@link #gap}. */
  boolean mirrored();

  double gap();

  /** Whether the field is negligible over a horizontal and a vertical distance. */
  boolean isOutOfReach(double horizontal, double vertical);

  /** The order a source box needs, by its radius and squared distance to the targets, in sides. */
  int sourceOrder(int level, double radius, double distanceSquared);

  /** The same for a target box. */
  int targetOrder(int level, double radius, double distanceSquared);

  /** The order of most translations, for estimating what a split would cost. */
  int typicalOrder();

  /** Above this order, boxes that can be split are. */
  int preferredOrder();

  /** Above this order there is no translation. */
  int highestOrder();

  /** The time for one pair of points, in nanoseconds. */
  double pairCost();

  /** The time for one translation, in nanoseconds. */
  double translationCost(int order);
}
