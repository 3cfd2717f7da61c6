package org.layeredfmm.internal.tree;

/** What a {@link Traversal} needs to know of an interaction: its geometry, orders and costs. */
public interface Coupling {
  /** The grid of the targets' tree. */
  Grid grid();

  /** That of the sources' tree, which has the same boxes. */
  default Grid sourceGrid() {
    return grid();
  }

  /** The vertical distance, in sides, from the centre of a source box to that of a target box. */
  default double rise(int level, long targetRow, long sourceRow) {
    return mirrored()
        ? (double) (targetRow + sourceRow)
            + grid().centreInRow(level, targetRow)
            + sourceGrid().centreInRow(level, sourceRow)
            + gap() / grid().side(level)
        : (double) (targetRow - sourceRow);
  }

  /** Whether a source at z acts from its image at −z − {@link #gap}. */
  boolean mirrored();

  double gap();

  /** Whether the field is negligible over a horizontal and a vertical distance. */
  boolean isOutOfReach(double horizontal, double vertical);

  /**
   * How loose a translation may be, from 0 up, by the squared distance between the centres, in
   * sides.
   */
  default int slack(Boxes targets, int target, Boxes sources, int source, double distanceSquared) {
    return 0;
  }

  /**
   * The order a source box needs, by the squared distance, in sides, from its centre to the
   * targets.
   */
  int sourceOrder(Boxes boxes, int box, double distanceSquared, int slack);

  /** The same for a target box. */
  int targetOrder(Boxes boxes, int box, double distanceSquared, int slack);

  /**
   * The order that a pair of boxes needs for 4·r·r′/D², by their outer radii and centre distance.
   */
  int jointOrder(int level, double ratio, int slack);

  /** Whether boxes of any level can be translated; if not, no pair of boxes is worth splitting. */
  boolean hasExpansions();

  /** Whether the user has fixed the order. */
  boolean hasFixedOrder();

  /** The order of most translations, for estimating what a split would cost. */
  int typicalOrder();

  /** Above this order, a translation must also cost less than those of the children. */
  int preferredOrder();

  /** Above this order there is no translation. */
  int highestOrder();

  /** The time for one pair of points in boxes of a level, in nanoseconds. */
  double pairCost(int level);

  /** The time for one translation, with its share of a table that about so many use. */
  double translationCost(int order, double uses);
}
