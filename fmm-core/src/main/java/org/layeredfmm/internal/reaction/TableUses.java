package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;

/** The translations that share a table, from high order to low. */
final class TableUses {
  record Use(BoxSpectrum source, BoxSpectrum target, Direction direction, int order) {}

  final Case where;

  /** Each translation comes once for each of so many sets of moments, in turn. */
  final int sets;

  final List<Use> all = new ArrayList<>();
  int order;
  double tolerance = 1;

  private final List<Direction> directions = new ArrayList<>();
  private final List<OffsetAxis> axes = new ArrayList<>();

  TableUses(Case where, int sets) {
    this.where = where;
    this.sets = sets;
  }

  void add(
      Offset offset, int ownOrder, double ownTolerance, BoxSpectrum source, BoxSpectrum target) {
    order = Math.max(order, ownOrder);
    all.add(new Use(source, target, direction(offset), ownOrder));
    source.raiseOrder(ownOrder);
    target.raiseOrder(ownOrder);
    tolerance = Math.min(tolerance, ownTolerance);
  }

  private Direction direction(Offset offset) {
    for (Direction known : directions) {
      if (known.dx == offset.dx() && known.dy == offset.dy()) {
        return known;
      }
    }
    directions.add(new Direction(offset.dx(), offset.dy(), order));
    return directions.get(directions.size() - 1);
  }

  /** The same translations, by the line on which their offset lies. */
  List<OffsetAxis> axes() {
    if (axes.isEmpty()) {
      for (Direction direction : directions) {
        if (axes.stream().noneMatch(axis -> axis.direction.isAlong(direction))) {
          axes.add(new OffsetAxis(direction, all));
        }
      }
    }
    return axes;
  }

  /**
   * The first of a list that runs from high order to low, whose order a batch takes. So each set of
   * moments gets the orders that it would get alone.
   */
  int leader(int firstOfBatch) {
    return firstOfBatch - firstOfBatch % (SpectrumPanel.ROWS * sets);
  }
}
