package org.layeredfmm.internal.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.internal.tree.Traversal;

/**
 * What moves between partitions. A target block traverses its trees against each {@link Outline}.
 * Where the traversal translates it asks for a multipole expansion, and where it goes further down
 * it asks for the points, from which it later forms the finer expansions itself: those would take
 * more bytes than their points.
 */
public final class Exchange {
  private static final int UNVISITED = -1;

  private Exchange() {}

  public static List<Request> requests(FieldTerms terms, Block block, List<Outline> outlines) {
    List<Request> requests = new ArrayList<>();
    for (Outline outline : outlines) {
      Request request = new Request(block.partition(), outline.partition);
      // A block has its own volume tree at hand. Its surface trees come by parcel, so that their
      // upward pass runs once and not once for each component.
      int firstSlot = outline.partition == block.partition() ? LayerView.BOTTOM : LayerView.VOLUME;
      for (int slot = firstSlot; slot < LayerView.SLOTS; slot++) {
        fill(request, slot, outline.tops[slot], needs(terms, block, outline, slot));
      }
      if (Arrays.stream(request.boxes).anyMatch(boxes -> boxes.length > 0)) {
        requests.add(request);
      }
    }
    return requests;
  }

  private static int[] needs(FieldTerms terms, Block block, Outline outline, int slot) {
    int[] needs = new int[outline.tops[slot].size()];
    Arrays.fill(needs, UNVISITED);
    for (Interaction term : terms.interactions) {
      if (term.targetLayer() == block.layer()
          && term.sourceLayer == outline.layer
          && term.sourceSlot == slot) {
        Traversal pairs =
            Traversal.between(
                terms.kernel(term), block.trees[term.targetSlot].boxes, outline.tops[slot]);
        mark(needs, pairs.translated, 0);
        mark(needs, pairs.negligible, 0);
        mark(needs, pairs.near, Request.POINTS);
        mark(needs, pairs.unresolved, Request.POINTS);
      }
    }
    return needs;
  }

  private static void mark(int[] needs, BoxPairs pairs, int points) {
    for (int pair = 0; pair < pairs.size(); pair++) {
      int need = Math.max(0, needs[pairs.source(pair)]);
      needs[pairs.source(pair)] =
          Math.max(need & Request.ORDER, pairs.order(pair)) | (need & Request.POINTS) | points;
    }
  }

  private static void fill(Request request, int slot, Boxes top, int[] needs) {
    if (Arrays.stream(needs).anyMatch(need -> need > 0)) {
      request.boxes[slot] =
          IntStream.range(0, needs.length)
              .filter(box -> needs[box] != UNVISITED)
              .map(top::original)
              .toArray();
      request.needs[slot] = Arrays.stream(needs).filter(need -> need != UNVISITED).toArray();
    }
  }

  public static List<Parcel> parcels(
      FieldTerms terms, Block block, BlockMoments moments, List<Request> requests) {
    List<Parcel> parcels =
        requests.stream().map(request -> new Parcel(block, request.requester)).toList();
    for (int slot = 0; slot < LayerView.SLOTS; slot++) {
      Boxes boxes = block.trees[slot].boxes;
      int[] wanted = new int[boxes.size()];
      for (Request request : requests) {
        for (int i = 0; i < request.boxes[slot].length; i++) {
          int box = request.boxes[slot][i];
          wanted[box] = Math.max(wanted[box], request.needs[slot][i] & Request.ORDER);
        }
      }
      double[][] multipoles = TreePasses.none(boxes.size());
      if (Arrays.stream(wanted).anyMatch(order -> order > 0)) {
        LayerView domain = terms.domain(block.layer(), slot);
        multipoles =
            TreePasses.upward(
                domain.basis,
                boxes,
                domain.sources(block, block.trees[slot].order, moments),
                wanted);
      }
      for (int i = 0; i < requests.size(); i++) {
        if (requests.get(i).boxes[slot].length > 0) {
          parcels.get(i).trees[slot] =
              pack(terms.domain(block.layer(), slot), block, moments, multipoles, requests.get(i));
        }
      }
    }
    return parcels;
  }

  private static SourceTree pack(
      LayerView domain, Block block, BlockMoments moments, double[][] multipoles, Request request) {
    Boxes whole = block.trees[domain.slot].boxes;
    int[] needs = new int[whole.size()];
    Arrays.fill(needs, UNVISITED);
    for (int i = 0; i < request.boxes[domain.slot].length; i++) {
      needs[request.boxes[domain.slot][i]] = request.needs[domain.slot][i];
    }
    boolean[] keepChildren = ancestorsOfVisited(whole, needs);
    int[] haloRoots = new int[whole.size()];
    Arrays.fill(haloRoots, UNVISITED);
    for (int box = 0; box < whole.size(); box++) {
      if (haloRoots[box] == UNVISITED && needs[box] >= Request.POINTS) {
        haloRoots[box] = box;
      }
      keepChildren[box] |= haloRoots[box] != UNVISITED;
      Arrays.fill(haloRoots, whole.firstChild(box), whole.childrenEnd(box), haloRoots[box]);
    }

    Boxes pruned = whole.pruned(box -> keepChildren[box]);
    int[] halo = renumber(block.trees[domain.slot], pruned, haloRoots);
    double[][] sent = TreePasses.none(pruned.size());
    for (int box = 0; box < sent.length; box++) {
      int order = Math.max(0, needs[pruned.original(box)]) & Request.ORDER;
      if (order > 0) {
        sent[box] = Arrays.copyOf(multipoles[pruned.original(box)], 4 * Harmonics.rows(order));
      }
    }
    return new SourceTree(pruned, domain.sources(block, halo, moments), sent);
  }

  private static boolean[] ancestorsOfVisited(Boxes boxes, int[] needs) {
    boolean[] ancestors = new boolean[boxes.size()];
    for (int box = boxes.size() - 1; box >= 0; box--) {
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        ancestors[box] |= ancestors[child] || needs[child] != UNVISITED;
      }
    }
    return ancestors;
  }

  /** Lists the halo's points, and makes the pruned boxes that hold them count in that list. */
  private static int[] renumber(Octree tree, Boxes pruned, int[] haloRoots) {
    int[] starts = new int[haloRoots.length];
    IntStream.Builder halo = IntStream.builder();
    for (int box = 0, next = 0; box < pruned.size(); box++) {
      int root = haloRoots[pruned.original(box)];
      if (root == pruned.original(box)) {
        starts[root] = next;
        next += tree.boxes.count(root);
        Arrays.stream(tree.order, tree.boxes.start(root), tree.boxes.end(root)).forEach(halo);
      }
      if (root != UNVISITED) {
        pruned.moveStart(box, starts[root] + pruned.start(box) - tree.boxes.start(root));
      }
    }
    return halo.build().toArray();
  }
}
