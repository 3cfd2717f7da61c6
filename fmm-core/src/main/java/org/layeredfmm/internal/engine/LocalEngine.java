package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Group;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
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
    LocalPasses passes = passes(moments);
    Statistics statistics = Passes.run(geometry, layout, kinds(moments), passes, progress, started);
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
    if (moments.size() != sourceCount) {
      throw new InvalidInputException(
          "found moments for %s sources; expected %s".formatted(moments.size(), sourceCount));
    }
    return new LocalPasses(this, moments);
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
        Group.requests(atlas, received.get(group)).forEach(post);
      }
    }
    return received;
  }

  /** An empty list for each owner. */
  <T> List<List<T>> mailboxes() {
    return Stream.<List<T>>generate(ArrayList::new).limit(layout.owners().count()).toList();
  }
}
