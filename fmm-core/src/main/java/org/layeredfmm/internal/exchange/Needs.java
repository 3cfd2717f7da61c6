package org.layeredfmm.internal.exchange;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.pass.WideKernel;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.MergedBoxes;
import org.layeredfmm.internal.tree.Traversal;

/**
 * The boxes of one source tree at which a traversal ended, and what it needs of each.
 *
 * @param boxes their numbers in the owner's whole tree, ascending
 * @param orders the order of the multipole expansion; 0 asks for none
 * @param wide the keys of the wide expansions, in order
 * @param points whether it asks for the box's points and the tree below it
 */
public record Needs(int[] boxes, int[] orders, WideExpansion.Key[][] wide, boolean[] points) {
  public static final Needs NOTHING =
      new Needs(new int[0], new int[0], new WideExpansion.Key[0][], new boolean[0]);

  /** What a source takes in a parcel. */
  private static final long POINT_BYTES = 72;

  /**
   * What some interactions at a block need together of an outline's tree.
   *
   * @param own whether that is the block's own tree, all of whose points it gets in any case
   */
  static Needs of(
      FieldTerms terms, List<Interaction> interactions, Block block, Boxes top, boolean own) {
    BitSet visited = new BitSet();
    int[] orders = new int[top.size()];
    Map<Integer, SortedSet<WideExpansion.Key>> wide = new HashMap<>();
    BitSet points = new BitSet();
    for (Interaction term : interactions) {
      WideKernel waves = terms.wideKernel(term.index());
      Traversal pairs =
          Traversal.between(terms.kernel(term), waves, block.tree(term.targetView()).boxes, top);
      raiseOrders(pairs.translated, orders);
      for (int pair = 0; waves != null && pair < pairs.wide.size(); pair++) {
        int box = pairs.wide.source(pair);
        int set = pairs.wide.order(pair);
        if (own || waves.bytes(set, top.level(box)) > POINT_BYTES * top.count(box)) {
          points.set(box);
        } else {
          wide.computeIfAbsent(box, absent -> new TreeSet<>())
              .add(new WideExpansion.Key(term.index(), set));
          visited.set(box);
        }
      }
      markSources(pairs.translated, visited);
      markSources(pairs.negligible, visited);
      markSources(pairs.near, points);
      markSources(pairs.unresolved, points);
    }
    visited.or(points);
    int[] boxes = visited.stream().toArray();
    Needs needs =
        new Needs(
            new int[boxes.length],
            new int[boxes.length],
            new WideExpansion.Key[boxes.length][],
            new boolean[boxes.length]);
    for (int i = 0; i < boxes.length; i++) {
      needs.boxes[i] = top.original(boxes[i]);
      needs.orders[i] = orders[boxes[i]];
      needs.wide[i] =
          wide.getOrDefault(boxes[i], Collections.emptySortedSet())
              .toArray(WideExpansion.Key[]::new);
      needs.points[i] = points.get(boxes[i]);
    }
    return needs;
  }

  /** The expansions that a term needs within a block, which has the points itself. */
  static Needs ofOwnTranslations(FieldTerms terms, Interaction term, Block block) {
    Boxes tree = block.tree(term.targetView()).boxes;
    int[] orders = new int[tree.size()];
    raiseOrders(
        Traversal.within(terms.kernel(term), terms.wideKernel(term.index()), tree).translated,
        orders);
    int[] boxes = IntStream.range(0, orders.length).filter(box -> orders[box] > 0).toArray();
    return new Needs(
        boxes,
        Arrays.stream(boxes).map(box -> orders[box]).toArray(),
        new WideExpansion.Key[boxes.length][0],
        new boolean[boxes.length]);
  }

  private static void raiseOrders(BoxPairs translated, int[] bySource) {
    for (int pair = 0; pair < translated.size(); pair++) {
      int box = translated.source(pair);
      bySource[box] = Math.max(bySource[box], translated.order(pair));
    }
  }

  private static void markSources(BoxPairs pairs, BitSet boxes) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      boxes.set(pairs.source(pair));
    }
  }

  boolean isEmpty() {
    return boxes.length == 0;
  }

  boolean asksForPoints() {
    return IntStream.range(0, points.length).anyMatch(i -> points[i]);
  }

  /** The expansions that any of these need of one tree. */
  static Needs union(List<Needs> all) {
    int[] boxes =
        all.stream().flatMapToInt(each -> Arrays.stream(each.boxes)).distinct().sorted().toArray();
    Needs union =
        new Needs(
            boxes,
            new int[boxes.length],
            new WideExpansion.Key[boxes.length][0],
            new boolean[boxes.length]);
    for (Needs each : all) {
      for (int i = 0; i < each.boxes.length; i++) {
        int at = Arrays.binarySearch(boxes, each.boxes[i]);
        union.orders[at] = Math.max(union.orders[at], each.orders[i]);
        if (each.wide[i].length > 0) {
          union.wide[at] =
              Stream.of(union.wide[at], each.wide[i])
                  .flatMap(Arrays::stream)
                  .distinct()
                  .sorted()
                  .toArray(WideExpansion.Key[]::new);
        }
      }
    }
    return union;
  }

  /** The same of another tree, without the boxes that are {@link MergedBoxes#ABSENT} there. */
  Needs renumbered(IntUnaryOperator number) {
    int[] numbers = Arrays.stream(boxes).map(number).toArray();
    int[] kept =
        IntStream.range(0, boxes.length).filter(i -> numbers[i] != MergedBoxes.ABSENT).toArray();
    Needs needs =
        new Needs(
            new int[kept.length],
            new int[kept.length],
            new WideExpansion.Key[kept.length][],
            new boolean[kept.length]);
    for (int i = 0; i < kept.length; i++) {
      needs.boxes[i] = numbers[kept[i]];
      needs.orders[i] = orders[kept[i]];
      needs.wide[i] = wide[kept[i]];
      needs.points[i] = points[kept[i]];
    }
    return needs;
  }

  /** Raises each box's entry to the order that is needed of it. */
  void raiseOrders(int[] byBox) {
    for (int i = 0; i < boxes.length; i++) {
      byBox[boxes[i]] = Math.max(byBox[boxes[i]], orders[i]);
    }
  }

  /** Adds, under each key, the boxes whose wide expansions are needed. */
  void markWide(Map<WideExpansion.Key, BitSet> byKey) {
    for (int i = 0; i < boxes.length; i++) {
      for (WideExpansion.Key key : wide[i]) {
        byKey.computeIfAbsent(key, absent -> new BitSet()).set(boxes[i]);
      }
    }
  }
}
