package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;

/** The translations that share a table. */
final class TableUses {
  final Case where;
  final List<TranslationRun> runs = new ArrayList<>();
  final List<Direction> axes = new ArrayList<>();
  int order;
  double tolerance = 1;

  private final int sets;
  private int count;

  /** Each translation comes once for each of so many sets of moments, in turn. */
  TableUses(Case where, int sets) {
    this.where = where;
    this.sets = sets;
  }

  void add(
      Offset offset, int ownOrder, double ownTolerance, BoxSpectrum source, BoxSpectrum target) {
    order = Math.max(order, ownOrder);
    tolerance = ownTolerance < tolerance ? ownTolerance : tolerance;
    source.raiseOrder(ownOrder);
    target.raiseOrder(ownOrder);
    if (count++ == 0 || !runs.get(runs.size() - 1).takes(ownOrder)) {
      runs.add(new TranslationRun(sets));
    }
    int axis = 0;
    while (axis < axes.size() && !axes.get(axis).isAlong(offset.dx(), offset.dy())) {
      axis++;
    }
    if (axis == axes.size()) {
      axes.add(new Direction(offset.dx(), offset.dy()));
    }
    boolean along = axes.get(axis).dx == offset.dx() && axes.get(axis).dy == offset.dy();
    runs.get(runs.size() - 1).add(source, target, ownOrder, axis, along ? 1 : -1);
  }

  /** Their number for one set of moments. */
  int count() {
    return count / sets;
  }
}
