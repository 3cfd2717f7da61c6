package org.layeredfmm.spark.internal.stage;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.exchange.Atlas;
import org.layeredfmm.internal.exchange.Sketch;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.partition.Cores;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.partition.SharedSteps;
import org.layeredfmm.spark.internal.partition.Survey;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;

/**
 * The part of a solve that moments do not change: the points in their partitions, and what each
 * partition asks of the others in a first pass. Both stay cached until this is closed.
 */
public final class Geometry implements AutoCloseable {
  /** The share of a solve's progress that partitioning stands for. */
  private static final double PLANNING = 0.1;

  final JavaSparkContext context;
  final SharedSteps steps;
  final Shared<Layout> layout;
  final JavaRDD<LoadedBlock> blocks;
  final Post post;
  private final Caches caches;
  private final Map<Pass, Post.Asked> firstRequests = new HashMap<>();

  /** Counted in the first solve's time. */
  private final AtomicLong planningNanos = new AtomicLong();

  private Geometry(
      Medium medium,
      CheckedTable sources,
      @Nullable CheckedTable targets,
      Settings settings,
      Progress progress) {
    long started = System.nanoTime();
    context = JavaSparkContext.fromSparkContext(sources.batches().context());
    try (Caches held = new Caches(context)) {
      progress.update("count points", 0);
      Census sourceCensus = census(sources, medium);
      Census targetCensus = targets == null ? null : census(targets, medium);
      Resources resources =
          Resources.ofCores(Cores.of(context.getConf()), Cores.heapBytes(context.sc()));
      steps =
          new SharedSteps(
              context, new GeometrySteps(medium, settings, sourceCensus, targetCensus, resources));
      held.onClose(steps::release);
      KeySample sourceSample = sample(sources, Role.SOURCES);
      KeySample targetSample = targets == null ? null : sample(targets, Role.TARGETS);
      layout = held.share(steps.get().layout(sourceSample, targetSample));
      progress.update("partition points", PLANNING / 3);
      blocks = held.keep("blocks", partition(sources, targets));
      Atlas atlas = new Atlas(layout.value().owners(), named("build trees", this::sketches));
      post = new Post(blocks, steps, held.share(atlas));
      caches = held.transfer();
    }
    planningNanos.set(System.nanoTime() - started);
  }

  /** Partitions the points for many solves. The tables are closed. */
  public static Geometry plan(
      Medium medium,
      CheckedTable sources,
      @Nullable CheckedTable targets,
      Settings settings,
      Progress progress) {
    try (sources;
        targets) {
      return new Geometry(medium, sources, targets, settings, progress);
    }
  }

  /** Solves once, for the moments that travel with the points. The tables are closed. */
  public static Solution solve(
      Medium medium,
      CheckedTable sources,
      @Nullable CheckedTable targets,
      Settings settings,
      Progress progress) {
    try (Geometry geometry = plan(medium, sources, targets, settings.withPlanMemory(0), progress)) {
      return geometry.evaluate(geometry.blocks, kinds(sources), System.nanoTime(), progress);
    }
  }

  /**
   * Returns the rows of the planned sources, with whatever vectors they have now, as one batch for
   * each partition and in the order of its moments. The table must have their {@link Fingerprint}.
   */
  public JavaRDD<RowBatch> place(CheckedTable sources) {
    return route(sources, Role.SOURCES)
        .mapPartitions(pieces -> List.of(assemble(pieces)).iterator());
  }

  /** Solves for the moments of such a table. Several threads may call this at once. */
  public Solution apply(CheckedTable sources, Progress progress) {
    try (Caches held = new Caches(context)) {
      return apply(
          held.keep("moments", place(sources).map(Geometry::moments)), kinds(sources), progress);
    }
  }

  /** Solves for moments that lie as {@link #place} puts them. They are read often: cache them. */
  public Solution apply(JavaRDD<BlockMoments> moments, MomentKinds kinds, Progress progress) {
    return evaluate(
        Mapped.zip(blocks, moments, (planned, own) -> new LoadedBlock(planned.block(), own)),
        kinds,
        System.nanoTime(),
        progress);
  }

  /** Returns the Spark that holds the partitions. */
  public SparkContext sparkContext() {
    return context.sc();
  }

  @Override
  public void close() {
    caches.close();
  }

  private Solution evaluate(
      JavaRDD<LoadedBlock> loaded, MomentKinds kinds, long started, Progress progress) {
    Progress remaining =
        (stage, fraction) -> progress.update(stage, PLANNING + (1 - PLANNING) * fraction);
    return StagedSolve.run(this, loaded, kinds, remaining, started - planningNanos.getAndSet(0));
  }

  private Census census(CheckedTable table, Medium medium) {
    return named("count points", () -> Survey.census(table.batches(), medium));
  }

  private KeySample sample(CheckedTable table, Role role) {
    return named("sample octree keys", () -> Survey.sample(table.batches(), steps, role));
  }

  private JavaRDD<RowBatch> route(CheckedTable table, Role role) {
    return named("partition points", () -> Routing.toOwners(table.batches(), layout, role));
  }

  // The functions below run on executors: they capture local copies, never this object.

  private JavaRDD<LoadedBlock> partition(CheckedTable sources, @Nullable CheckedTable targets) {
    SharedSteps steps = this.steps;
    Shared<Layout> layout = this.layout;
    JavaRDD<RowBatch> arrivals = route(sources, Role.SOURCES);
    if (targets != null) {
      // A partition then holds sources or targets, never both.
      arrivals =
          arrivals.zipPartitions(route(targets, Role.TARGETS), (s, t) -> s.hasNext() ? s : t);
    }
    return arrivals.mapPartitionsWithIndex(
        (p, pieces) -> {
          RowBatch rows = assemble(pieces);
          Block block =
              steps.get().block(layout.value(), p, rows.ids(), rows.x(), rows.y(), rows.z());
          return List.of(new LoadedBlock(block, moments(rows))).iterator();
        },
        false);
  }

  private List<Sketch> sketches() {
    int partitions = blocks.getNumPartitions();
    return Transport.collect(
        blocks
            .map(LoadedBlock::block)
            .filter(block -> block.holdsSources() && block.size() > 0)
            .map(block -> Sketch.of(block, partitions)));
  }

  /** The requests of all targets, which every first pass repeats. */
  synchronized Post.Asked firstRequests(Pass pass) {
    int[] targets =
        IntStream.range(0, blocks.getNumPartitions())
            .filter(layout.value()::holdsTargets)
            .toArray();
    return firstRequests.computeIfAbsent(
        pass, absent -> post.requests(pass, Routing.select(blocks, targets), targets, caches));
  }

  /** Pieces arrive in any order; sorting by id is what makes a retry give the same bits. */
  private static RowBatch assemble(Iterator<RowBatch> pieces) {
    return RowBatch.concatenate(Partitions.stream(pieces).toList()).sortedById();
  }

  private static BlockMoments moments(RowBatch rows) {
    return new BlockMoments(rows.electric(), rows.magnetic());
  }

  private static MomentKinds kinds(CheckedTable sources) {
    return MomentKinds.of(sources.hasElectric(), sources.hasMagnetic());
  }

  private <T> T named(String name, Supplier<T> work) {
    return Stages.named(context, name, work);
  }
}
