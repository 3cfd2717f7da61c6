package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.exchange.SourceGroup;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.pass.Shares;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.solve.Passes;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * Runs the steps of a solve on the threads of one JVM. The constructor runs those that depend on
 * geometry alone; a point's id is its index.
 */
public final class LocalEngine {
  /** More sets of moments at once than this gain little, and all hold their expansions. */
  private static final int MOST_SETS = 8;

  private static final int POINTS_AT_ONCE = 1 << 20;

  /** The share of the progress that the first passes of several sets take. */
  private static final double FIRST_SHARE = 0.75;

  final Settings settings;
  final GeometrySteps geometry;
  final Layout layout;
  final List<Block> sourceBlocks;
  final List<Block> targetBlocks;
  final Atlas atlas;
  private final int sourceCount;
  private final int[] targetLayers;
  private final List<Outline> outlines;
  private final Map<Pass, List<List<Request>>> firstRequests = new HashMap<>();

  /**
   * @param targets null if the sources are the targets
   */
  public LocalEngine(Medium medium, Points sources, @Nullable Points targets, Settings settings) {
    this.settings = settings;
    sourceCount = sources.size();
    LocalTable from = new LocalTable(medium, sources, Role.SOURCES, settings.threads());
    LocalTable to =
        targets == null ? from : new LocalTable(medium, targets, Role.TARGETS, settings.threads());
    targetLayers = to.layers;
    geometry =
        new GeometrySteps(
            medium,
            settings,
            from.census,
            targets == null ? null : to.census,
            Resources.ofThreads(settings.threads()));
    layout = geometry.layout(from.sample(geometry), targets == null ? null : to.sample(geometry));
    sourceBlocks = from.blocks(geometry, layout);
    targetBlocks = targets == null ? sourceBlocks : to.blocks(geometry, layout);
    atlas =
        new Atlas(
            layout.owners(),
            sourceBlocks.stream().map(block -> Sketch.of(block, layout.partitionCount())).toList());
    outlines = atlas.isAbridged() ? sourceBlocks.stream().map(Sketch::whole).toList() : List.of();
  }

  /**
   * The fields of these moments. Any number of threads may call this at once.
   *
   * @param earlierNanos time spent before, which the statistics should count
   */
  public Fields apply(Moments moments, Progress progress, long earlierNanos) {
    long started = System.nanoTime() - earlierNanos;
    return finish(passes(moments), kinds(moments), progress, started);
  }

  /**
   * The fields of several sets of moments. Those with the same first pass take it together, a few
   * at a time, and each set's statistics count an equal share of its time.
   */
  public List<Fields> applyAll(List<Moments> sets, Progress progress, long earlierNanos) {
    sets.forEach(this::requireSize);
    int atOnce =
        Math.max(
            1,
            Math.min(
                MOST_SETS,
                POINTS_AT_ONCE / Math.max(1, Math.max(sourceCount, targetLayers.length))));
    List<Fields> results = new ArrayList<>();
    while (results.size() < sets.size()) {
      int first = results.size();
      List<Moments> some = sets.subList(first, Math.min(sets.size(), first + atOnce));
      results.addAll(
          applyTogether(
              some,
              Shares.part(
                  progress, first / (double) sets.size(), some.size() / (double) sets.size()),
              first == 0 ? earlierNanos : 0));
    }
    return results;
  }

  private List<Fields> applyTogether(List<Moments> sets, Progress progress, long earlierNanos) {
    long started = System.nanoTime() - earlierNanos;
    List<LocalPasses> solves = sets.stream().map(this::passes).toList();
    Map<Pass, List<LocalPasses>> alike = new LinkedHashMap<>();
    for (int set = 0; set < sets.size(); set++) {
      Pass first = Passes.first(geometry, kinds(sets.get(set)), solves.get(set));
      alike.computeIfAbsent(first, absent -> new ArrayList<>()).add(solves.get(set));
    }
    double done = 0;
    for (Map.Entry<Pass, List<LocalPasses>> group : alike.entrySet()) {
      double share = FIRST_SHARE * group.getValue().size() / sets.size();
      LocalPasses.startTogether(
          group.getValue(), group.getKey(), Shares.part(progress, done, share));
      done += share;
    }
    long nanosEach = (System.nanoTime() - started) / sets.size();
    double rest = (1 - FIRST_SHARE) / sets.size();
    List<Fields> results = new ArrayList<>();
    for (int set = 0; set < sets.size(); set++) {
      Progress own = Shares.part(progress, FIRST_SHARE + set * rest, rest);
      results.add(
          finish(solves.get(set), kinds(sets.get(set)), own, System.nanoTime() - nanosEach));
    }
    return results;
  }

  private Fields finish(LocalPasses passes, MomentKinds kinds, Progress progress, long started) {
    Statistics statistics = Passes.run(geometry, layout, kinds, passes, progress, started);
    EstimatedFields fields = passes.inInputOrder(targetLayers.length);
    return Fields.of(targetLayers, fields.electric(), fields.magnetic(), statistics);
  }

  /** One pass alone, for a caller that controls the error of a larger sum. */
  public EstimatedFields once(Moments moments, Precision precision) {
    LocalPasses passes = passes(moments);
    PassSummary unused = passes.runFirst(new Pass(kinds(moments), precision), Progress.NONE);
    return passes.inInputOrder(targetLayers.length);
  }

  private LocalPasses passes(Moments moments) {
    requireSize(moments);
    return new LocalPasses(this, moments);
  }

  private void requireSize(Moments moments) {
    if (moments.size() != sourceCount) {
      throw new InvalidInputException(
          "found moments for %s sources; expected %s".formatted(moments.size(), sourceCount));
    }
  }

  private static MomentKinds kinds(Moments moments) {
    return MomentKinds.of(moments.hasElectric(), moments.hasMagnetic());
  }

  /** The requests of all targets, which every first pass repeats. */
  synchronized List<List<Request>> firstRequests(Pass pass) {
    return firstRequests.computeIfAbsent(pass, absent -> requests(pass, targetBlocks));
  }

  /** The requests of some targets, and those that groups make for them, by addressee. */
  List<List<Request>> requests(Pass pass, List<Block> targets) {
    List<List<Request>> received = mailboxes();
    Consumer<Request> post = request -> received.get(atlas.addressee(request)).add(request);
    Workers.map(
            targets, settings.threads(), block -> geometry.requests(pass, block, atlas, outlines))
        .forEach(requests -> requests.forEach(post));
    for (int tier = layout.owners().topTier(); tier > 0; tier--) {
      for (int group : layout.owners().inTier(tier)) {
        SourceGroup.requests(atlas, received.get(group)).forEach(post);
      }
    }
    return received;
  }

  /** No fields for each partition. */
  BlockFields[] noFields() {
    BlockFields[] none = new BlockFields[layout.partitionCount()];
    Arrays.fill(none, BlockFields.NONE);
    return none;
  }

  /** An empty list for each owner. */
  <T> List<List<T>> mailboxes() {
    return Stream.<List<T>>generate(ArrayList::new).limit(layout.owners().count()).toList();
  }
}
