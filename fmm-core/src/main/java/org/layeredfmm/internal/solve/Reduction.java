package org.layeredfmm.internal.solve;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.cache.Rooms;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;

/**
 * Adds up a block's contributions, always in the order of their interactions so that reruns give
 * the same bits. One that comes early waits for its turn.
 */
public final class Reduction {
  /** Turns what is left at the boxes of one tree into fields, in that tree's order. */
  @FunctionalInterface
  interface Descent {
    EstimatedFields passDown(ViewKind kind, DeferredSum sum);
  }

  private final Block block;
  private final Rooms rooms;
  private final Descent descent;
  private final Deque<Interaction> expected;
  private final Map<Integer, Contribution> waiting = new HashMap<>();
  private final Map<ViewKind, DeferredSum> deferred = new EnumMap<>(ViewKind.class);
  private final EstimatedFields totals;
  private final BitSet singular = new BitSet();
  private int highestOrder;

  Reduction(
      Block block, FieldSet fields, List<Interaction> interactions, Rooms rooms, Descent descent) {
    this.rooms = rooms;
    this.block = block;
    this.descent = descent;
    expected = new ArrayDeque<>(interactions);
    totals = EstimatedFields.zeros(fields, block.size());
  }

  /** Takes over a contribution, and returns whether it was the last. Any thread may call it. */
  public synchronized boolean add(Contribution contribution) {
    waiting.put(contribution.interaction(), contribution);
    while (!expected.isEmpty()) {
      Contribution next = waiting.remove(expected.element().index());
      if (next == null) {
        return false;
      }
      addInTurn(next, expected.remove().targetView());
    }
    return true;
  }

  private void addInTurn(Contribution contribution, ViewKind kind) {
    totals.add(contribution.points(), contribution.fields());
    if (contribution.deferred().boxes().length > 0) {
      DeferredSum sum = deferred.computeIfAbsent(kind, absent -> new DeferredSum(block.tree(kind)));
      rooms.recycle(arrays -> sum.add(contribution.deferred(), arrays));
    }
    Arrays.stream(contribution.singular()).forEach(singular::set);
    highestOrder = Math.max(highestOrder, contribution.highestOrder());
  }

  /** The fields, once all contributions have come. */
  public synchronized BlockFields finish() {
    if (!expected.isEmpty()) {
      throw new IllegalStateException("a block lacks the term " + expected.element().name());
    }
    deferred.forEach(
        (kind, sum) -> totals.add(block.tree(kind).order, descent.passDown(kind, sum)));
    deferred.clear();
    requireFinite(totals.electric());
    requireFinite(totals.magnetic());
    return new BlockFields(totals, singular.cardinality(), highestOrder);
  }

  private void requireFinite(double[] field) {
    for (int at = 0; at < field.length; at++) {
      if (!Double.isFinite(field[at])) {
        int i = at / 6;
        throw new InvalidInputException(
            "the field at (%s, %s, %s) is beyond the range of a double; scale the moments or the units"
                .formatted(block.x()[i], block.y()[i], block.z()[i]));
      }
    }
  }
}
