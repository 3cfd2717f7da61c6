package org.layeredfmm.internal.exchange;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.pass.BoxStrengths;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;

/**
 * What moves between partitions. A target block traverses its trees against each {@link Outline}.
 * Where the traversal translates it asks for a multipole expansion, and where it goes further down
 * it asks for the points, from which it later forms the finer expansions itself: those would take
 * more bytes than their points.
 */
public final class Exchange {
  private Exchange() {}

  public static List<Request> requests(FieldTerms terms, Block block, List<Outline> outlines) {
    return outlines.stream()
        .map(
            outline ->
                new Request(
                    block.partition(),
                    outline.owner(),
                    new ByView<>(kind -> needs(terms, block, outline, kind))))
        .filter(request -> !request.isEmpty())
        .toList();
  }

  private static Needs needs(FieldTerms terms, Block block, Outline outline, ViewKind kind) {
    boolean own = block.holdsSources() && outline.owner() == block.partition();
    List<Interaction> interactions =
        terms.interactions().stream()
            .filter(
                term ->
                    term.targetLayer() == block.layer()
                        && term.sourceLayer() == outline.layer()
                        && term.sourceView() == kind)
            .toList();
    // A block's own trees come by parcel too where that lets several share an upward pass: the
    // components of a surface, or a term and the neighbours that ask for its expansions.
    if (own && interactions.stream().anyMatch(terms::ownsItsView)) {
      int partitions = terms.partitions(block.layer());
      return partitions > 1 && partitions <= Owners.MOST_MEMBERS
          ? Needs.ofOwnTranslations(terms, interactions.get(0), block)
          : Needs.NOTHING;
    }
    return Needs.of(terms, interactions, block, outline.tops().get(kind), own);
  }

  public static List<Parcel> parcels(
      FieldTerms terms, Block block, BlockMoments moments, List<Request> requests) {
    ByView<List<SourceTree>> answers =
        new ByView<>(
            kind ->
                answers(
                    terms,
                    block,
                    kind,
                    moments,
                    requests.stream().map(request -> request.needs().get(kind)).toList()));
    return IntStream.range(0, requests.size())
        .mapToObj(
            i ->
                new Parcel(
                    block.partition(),
                    block.layer(),
                    requests.get(i).requester(),
                    new ByView<>(kind -> answers.get(kind).get(i))))
        .toList();
  }

  /** One upward pass serves all that ask. */
  private static List<SourceTree> answers(
      FieldTerms terms, Block block, ViewKind kind, BlockMoments moments, List<Needs> asked) {
    if (asked.stream().allMatch(Needs::isEmpty)) {
      return Collections.nCopies(asked.size(), SourceTree.EMPTY);
    }
    Octree tree = block.tree(kind);
    LayerView view = terms.view(block.layer(), kind);
    SourceCloud cloud = view.sources(block, tree.order, moments);
    int[] wanted = new int[tree.boxes.size()];
    asked.forEach(needs -> needs.raiseOrders(wanted));
    Excerpts excerpts =
        new Excerpts(
            tree.boxes,
            tree.order,
            TreePasses.upward(terms.basis(block.layer(), kind), tree.boxes, cloud, wanted),
            wideExpansions(terms, tree.boxes, cloud, asked),
            BoxStrengths.of(tree.boxes, cloud, terms.basis(block.layer(), kind).slack()),
            points -> view.sources(block, points, moments));
    return asked.stream().map(excerpts::cut).toList();
  }

  /** By key and box. */
  private static Map<WideExpansion.Key, double[][]> wideExpansions(
      FieldTerms terms, Boxes boxes, SourceCloud cloud, List<Needs> asked) {
    Map<WideExpansion.Key, BitSet> wanted = new HashMap<>();
    asked.forEach(needs -> needs.markWide(wanted));
    Map<WideExpansion.Key, double[][]> expansions = new HashMap<>();
    wanted.forEach(
        (key, marked) ->
            expansions.put(
                key,
                Objects.requireNonNull(terms.wideKernel(key.interaction()))
                    .expand(key.set(), boxes, cloud, marked.stream().toArray())));
    return expansions;
  }
}
