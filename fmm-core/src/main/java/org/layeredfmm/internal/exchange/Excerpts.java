package org.layeredfmm.internal.exchange;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Cuts from a source tree what one request needs: the boxes down to those it names, their
 * expansions, and the halo, which is the points that it sums itself.
 *
 * @param order the block's point at each position of the tree
 * @param sourcesAt gives the sources at some of the block's points
 */
record Excerpts(
    Boxes boxes,
    int[] order,
    double[][] multipoles,
    Map<WideExpansion.Key, double[][]> wideExpansions,
    double[] strengths,
    Function<int[], SourceCloud> sourcesAt) {
  private static final int OUTSIDE_HALO = -1;

  SourceTree cut(Needs needs) {
    if (needs.isEmpty()) {
      return SourceTree.EMPTY;
    }
    int[] haloRoots = haloRoots(needs);
    boolean[] above = ancestors(needs);
    Boxes pruned = boxes.pruned(box -> above[box] || haloRoots[box] != OUTSIDE_HALO);
    int[] halo = renumber(pruned, haloRoots);
    int[] orders = new int[boxes.size()];
    needs.raiseOrders(orders);
    double[][] sent = TreePasses.none(pruned.size());
    double[] sentStrengths = new double[2 * pruned.size()];
    for (int box = 0; box < sent.length; box++) {
      int original = pruned.original(box);
      if (orders[original] > 0) {
        int length = Harmonics.length(orders[original]);
        double[] whole = multipoles[original];
        // A copy for each who asks takes memory, so it must save a good part of the message.
        sent[box] = 2 * length > whole.length ? whole : Arrays.copyOf(whole, length);
      }
      System.arraycopy(strengths, 2 * original, sentStrengths, 2 * box, 2);
    }
    return new SourceTree(pruned, sourcesAt.apply(halo), sent, wide(needs, pruned), sentStrengths);
  }

  private WideExpansion[][] wide(Needs needs, Boxes pruned) {
    WideExpansion[][] byOriginal = WideExpansion.none(boxes.size());
    for (int i = 0; i < needs.boxes().length; i++) {
      int box = needs.boxes()[i];
      byOriginal[box] =
          Arrays.stream(needs.wide()[i])
              .map(
                  key ->
                      new WideExpansion(key, Objects.requireNonNull(wideExpansions.get(key))[box]))
              .toArray(WideExpansion[]::new);
    }
    WideExpansion[][] sent = new WideExpansion[pruned.size()][];
    Arrays.setAll(sent, box -> byOriginal[pruned.original(box)]);
    return sent;
  }

  /** For each box, the highest box over it whose points are asked for. */
  private int[] haloRoots(Needs needs) {
    int[] roots = new int[boxes.size()];
    Arrays.fill(roots, OUTSIDE_HALO);
    for (int i = 0; i < needs.boxes().length; i++) {
      if (needs.points()[i]) {
        roots[needs.boxes()[i]] = needs.boxes()[i];
      }
    }
    for (int box = 0; box < roots.length; box++) {
      if (roots[box] != OUTSIDE_HALO) {
        Arrays.fill(roots, boxes.firstChild(box), boxes.childrenEnd(box), roots[box]);
      }
    }
    return roots;
  }

  private boolean[] ancestors(Needs needs) {
    BitSet named = new BitSet();
    Arrays.stream(needs.boxes()).forEach(named::set);
    boolean[] ancestors = new boolean[boxes.size()];
    for (int box = boxes.size() - 1; box >= 0; box--) {
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        ancestors[box] |= ancestors[child] || named.get(child);
      }
    }
    return ancestors;
  }

  /** Lists the halo's points, and makes the pruned boxes that hold them count in that list. */
  private int[] renumber(Boxes pruned, int[] haloRoots) {
    int[] starts = new int[haloRoots.length];
    IntStream.Builder halo = IntStream.builder();
    for (int box = 0, next = 0; box < pruned.size(); box++) {
      int root = haloRoots[pruned.original(box)];
      if (root == pruned.original(box)) {
        starts[root] = next;
        next += boxes.count(root);
        Arrays.stream(order, boxes.start(root), boxes.end(root)).forEach(halo);
      }
      if (root != OUTSIDE_HALO) {
        pruned.moveStart(box, starts[root] + pruned.start(box) - boxes.start(root));
      }
    }
    return halo.build().toArray();
  }
}
