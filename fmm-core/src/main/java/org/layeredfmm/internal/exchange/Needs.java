package org.layeredfmm.internal.exchange;

import java.util.BitSet;
import java.util.stream.Stream;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * The boxes of one source tree at which a traversal ended, and what it needs of each.
 *
 * @param boxes their numbers in the owner's whole tree
 * @param orders the order of the multipole expansion; 0 asks for none
 * @param points whether it asks for the box's points and the tree below it
 */
public record Needs(int[] boxes, int[] orders, boolean[] points) {
  public static final Needs NOTHING = new Needs(new int[0], new int[0], new boolean[0]);

  /** What these traversals of an outline's tree need together. */
  static Needs of(Boxes top, Stream<Traversal> traversals) {
    BitSet visited = new BitSet();
    int[] orders = new int[top.size()];
    BitSet points = new BitSet();
    traversals.forEach(
        pairs -> {
          for (int pair = 0; pair < pairs.translated.size(); pair++) {
            int box = pairs.translated.source(pair);
            orders[box] = Math.max(orders[box], pairs.translated.order(pair));
          }
          markSources(pairs.translated, visited);
          markSources(pairs.negligible, visited);
          markSources(pairs.near, points);
          markSources(pairs.unresolved, points);
        });
    visited.or(points);
    int[] boxes = visited.stream().toArray();
    Needs needs =
        new Needs(new int[boxes.length], new int[boxes.length], new boolean[boxes.length]);
    for (int i = 0; i < boxes.length; i++) {
      needs.boxes[i] = top.original(boxes[i]);
      needs.orders[i] = orders[boxes[i]];
      needs.points[i] = points.get(boxes[i]);
    }
    return needs;
  }

  private static void markSources(BoxPairs pairs, BitSet boxes) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      boxes.set(pairs.source(pair));
    }
  }

  boolean isEmpty() {
    return boxes.length == 0;
  }

  /** Raises each box's entry to the order that is needed of it. */
  void raiseOrders(int[] byBox) {
    for (int i = 0; i < boxes.length; i++) {
      byBox[boxes[i]] = Math.max(byBox[boxes[i]], orders[i]);
    }
  }
}
