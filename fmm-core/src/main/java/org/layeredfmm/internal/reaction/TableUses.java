package org.layeredfmm.internal.reaction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.layeredfmm.internal.pass.Offset;
import org.layeredfmm.internal.reaction.ReactionOperators.Case;

/** The translations that share a table. */
final class TableUses {
  /** The turn of tables with few uses, before the first stretch. */
  static final int BEFORE_ALL = -1;

  /** With fewer uses, a table may be whole, and preparing it for each stretch would not pay. */
  private static final int MANY = 256;

  final Case where;
  int order;
  double tolerance = 1;

  private final Deque<TranslationRun> runs = new ArrayDeque<>();
  private final List<Direction> axes = new ArrayList<>();

  private int count;

  TableUses(Case where) {
    this.where = where;
  }

  void add(
      Offset offset,
      int stretch,
      int ownOrder,
      double ownTolerance,
      BoxSpectrum source,
      BoxSpectrum target) {
    order = Math.max(order, ownOrder);
    tolerance = ownTolerance < tolerance ? ownTolerance : tolerance;
    source.raiseOrder(ownOrder);
    target.raiseOrder(ownOrder);
    source.useIn(stretch);
    target.useIn(stretch);
    if (count++ == 0 || runs.getLast().stretch != stretch || !runs.getLast().takes(ownOrder)) {
      runs.add(new TranslationRun(stretch));
    }
    int axis = 0;
    while (axis < axes.size() && !axes.get(axis).isAlong(offset.dx(), offset.dy())) {
      axis++;
    }
    if (axis == axes.size()) {
      axes.add(new Direction(offset.dx(), offset.dy()));
    }
    boolean along = axes.get(axis).dx == offset.dx() && axes.get(axis).dy == offset.dy();
    runs.getLast().add(source, target, ownOrder, axis, along ? 1 : -1);
  }

  /** Completes the boxes' stretches, once all translations are there. */
  void close() {
    if (count < MANY) {
      runs.forEach(run -> run.useIn(BEFORE_ALL));
    }
  }

  /** Removes the translations that are due in a stretch, and returns their links. */
  List<TranslationRun.Links> takeDue(int stretch) {
    Predicate<TranslationRun> isDue = run -> count < MANY || run.stretch == stretch;
    List<TranslationRun.Links> due =
        runs.stream().filter(isDue).map(run -> run.links(axes)).toList();
    runs.removeIf(isDue);
    return due;
  }

  boolean isDone() {
    return runs.isEmpty();
  }

  int count() {
    return count;
  }
}
