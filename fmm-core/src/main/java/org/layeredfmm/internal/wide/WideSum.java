package org.layeredfmm.internal.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Shares;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideExpansion;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.model.InvalidInputException;

/**
 * The wide pairs of one term at one tree of targets. Each wave set has passes of its own, but all
 * share the spherical passes below the carriers.
 */
final class WideSum {
  /** Transforms and garbage make the work take this many times the memory of its expansions. */
  private static final double MEMORY_FACTOR = 2;

  /** The translations of one set from one tree of sources, and that tree's carriers. */
  private record Route(WaveTranslations translations, SourceTree sources, double[][] multipoles) {}

  private final WideTerm term;
  private final Boxes boxes;
  private final SortedMap<Integer, List<Route>> routes = new TreeMap<>();
  private final Map<Integer, BitSet> translated = new HashMap<>();
  private final WideErrors errors;
  private final Recycler arrays = new Recycler();

  WideSum(WideTerm term, Boxes boxes) {
    this.term = term;
    this.boxes = boxes;
    errors = new WideErrors(term, boxes);
  }

  void add(BoxPairs pairs, SourceTree sources) {
    SortedMap<Integer, BoxPairs> bySet = new TreeMap<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      int set = pairs.order(pair);
      bySet
          .computeIfAbsent(set, absent -> new BoxPairs())
          .add(pairs.target(pair), pairs.source(pair), set);
      translated.computeIfAbsent(set, absent -> new BitSet()).set(pairs.target(pair));
    }
    List<WaveTranslations> all = new ArrayList<>();
    bySet.forEach(
        (set, own) -> {
          errors.add(term.sets.get(set).rule, own, sources);
          all.add(
              new WaveTranslations(
                  new WideExpansion.Key(term.interaction, set),
                  sources,
                  own,
                  formed -> term.tree(term.sources, sources.boxes, formed)));
        });
    int[] orders =
        WaveTree.carrierOrders(sources.boxes, all.stream().map(each -> each.tree).toList());
    double[][] multipoles = TreePasses.upward(term.sources, sources.boxes, sources.cloud, orders);
    for (WaveTranslations each : all) {
      routes
          .computeIfAbsent(each.pairs.order(0), absent -> new ArrayList<>())
          .add(new Route(each, sources, multipoles));
    }
  }

  /** Adds the fields and their errors to the targets, and returns their highest order. */
  int finish(TargetCloud targets, DoubleConsumer progress) {
    SortedMap<Integer, WaveTree> trees = new TreeMap<>();
    translated.forEach((set, marked) -> trees.put(set, term.tree(term.targets, boxes, marked)));
    trees.forEach(this::requireMemory);
    int[] orders = WaveTree.carrierOrders(boxes, List.copyOf(trees.values()));
    TreePasses locals = TreePasses.forLocals(term.targets, boxes, orders);
    Shares shares = new Shares(progress, trees.keySet().stream().mapToInt(this::bundleCount).sum());
    trees.forEach((set, tree) -> sum(set, tree, locals, targets, shares));
    locals.downward(targets);
    errors.passDown(targets);
    return Arrays.stream(orders).reduce(1, Math::max);
  }

  private int bundleCount(int set) {
    return term.sets.get(set).bundles.size();
  }

  private void sum(int set, WaveTree tree, TreePasses locals, TargetCloud targets, Shares shares) {
    List<Route> own = Objects.requireNonNull(routes.get(set));
    List<WavePasses> sources =
        own.stream()
            .map(
                each ->
                    WavePasses.ofSources(
                        each.translations.tree, each.sources.cloud, each.multipoles, arrays))
            .toList();
    WavePasses passes = WavePasses.ofTargets(tree, targets, arrays);
    for (Bundle bundle : term.sets.get(set).bundles) {
      double[][] expansions = passes.zeros(bundle);
      for (int i = 0; i < own.size(); i++) {
        double[][] formed = sources.get(i).upward(bundle);
        own.get(i).translations.translate(bundle, formed, tree, expansions, arrays);
        arrays.giveBack(formed);
      }
      passes.downward(bundle, expansions);
      arrays.giveBack(expansions);
      shares.next(1).accept(1);
    }
    passes.finish(locals, targets);
  }

  private void requireMemory(int set, WaveTree tree) {
    WaveSet waves = term.sets.get(set);
    double sources =
        Objects.requireNonNull(routes.get(set)).stream()
            .mapToDouble(each -> each.translations.tree.bytes(waves))
            .max()
            .orElse(0);
    double bytes = MEMORY_FACTOR * (tree.bytes(waves) + sources);
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InvalidInputException(
          ("the waves between the points of one partition are predicted to take %.1f GB, but the heap"
                  + " has %.1f GB; give it more, or use more partitions (and check the units and the"
                  + " frequency)")
              .formatted(bytes / 1e9, Runtime.getRuntime().maxMemory() / 1e9));
    }
  }
}
