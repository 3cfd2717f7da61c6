package org.layeredfmm.spark.internal.stage;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.partition.Cores;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.partition.SharedJob;
import org.layeredfmm.spark.internal.partition.Survey;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;

/**
 * The part of a solve that moments do not change: the points in their partitions, and what each
 * partition asks of the others for each kind of moment. Both stay cached until this is closed.
 */
public final class Geometry implements AutoCloseable {
  /** The share of a solve's progress that partitioning stands for. */
  private static final double PLANNING = 0.1;

  private final JavaSparkContext context;
  private final Caches caches;
  private final SharedJob job;
  private final Broadcast<Layout> layout;
  private final JavaRDD<LoadedBlock> cells;
  private final Broadcast<List<Outline>> outlines;
  private final Map<MomentKinds, JavaRDD<Request>> requests = new EnumMap<>(MomentKinds.class);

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
          Resources.ofCores(Cores.of(context.getConf()), Cores.heapBytes(context.getConf()));
      job =
          new SharedJob(
              context, new GeometrySteps(medium, settings, sourceCensus, targetCensus, resources));
      held.onClose(job::release);

      KeySample sourceSample = sample(sources, Role.SOURCES);
      KeySample targetSample = targets == null ? null : sample(targets, Role.TARGETS);
      layout = held.broadcast(job.get().layout(sourceSample, targetSample));

      progress.update("partition points", PLANNING / 3);
      cells = held.keep("blocks", partition(sources, targets));
      outlines = held.broadcast(named("build trees", this::outlines));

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
    Kinds kinds = new Kinds(sources);
    try (Geometry geometry = plan(medium, sources, targets, settings, progress)) {
      return geometry.evaluate(geometry.cells, kinds, System.nanoTime(), progress);
    }
  }

  /** Returns the classes of this engine that Kryo writes. */
  public static List<Class<?>> exchangedTypes() {
    return List.of(LoadedBlock.class, Reduced.class);
  }

  /**
   * Solves for other moments. The sources must have the planned ones' {@link Fingerprint}. Several
   * threads may call this at once.
   */
  public Solution apply(CheckedTable sources, Progress progress) {
    long started = System.nanoTime();
    try (Caches held = new Caches(context)) {
      Kinds kinds = new Kinds(sources);
      JavaRDD<BlockMoments> moments =
          route(sources, Role.SOURCES)
              .mapPartitions(pieces -> List.of(kinds.moments(assemble(pieces))).iterator());
      Broadcast<Layout> layout = this.layout;
      JavaRDD<LoadedBlock> loaded =
          cells
              .zip(held.keep("moments", moments))
              .map(
                  pair ->
                      layout.value().holdsSources(pair._1().block().partition())
                          ? new LoadedBlock(pair._1().block(), pair._2())
                          : pair._1());
      return evaluate(loaded, kinds, started, progress);
    }
  }

  @Override
  public void close() {
    caches.close();
  }

  private Solution evaluate(
      JavaRDD<LoadedBlock> loaded, Kinds held, long started, Progress progress) {
    MomentKinds kinds = MomentKinds.of(held.electric, held.magnetic);
    Progress remaining =
        (stage, fraction) -> progress.update(stage, PLANNING + (1 - PLANNING) * fraction);
    return new StagedSolve(context, job, kinds, layout.value(), remaining)
        .run(loaded, requests(kinds), started - planningNanos.getAndSet(0));
  }

  private Census census(CheckedTable table, Medium medium) {
    return named("count points", () -> Survey.census(table.batches(), medium));
  }

  private KeySample sample(CheckedTable table, Role role) {
    return named("sample octree keys", () -> Survey.sample(table.batches(), job, role));
  }

  private JavaRDD<RowBatch> route(CheckedTable table, Role role) {
    return named("partition points", () -> Routing.toOwners(table.batches(), layout, role));
  }

  // The functions below run on executors: they capture local copies, never this object.

  private JavaRDD<LoadedBlock> partition(CheckedTable sources, @Nullable CheckedTable targets) {
    SharedJob job = this.job;
    Broadcast<Layout> layout = this.layout;
    Kinds kinds = new Kinds(sources);
    JavaRDD<RowBatch> arrivals = route(sources, Role.SOURCES);
    if (targets != null) {
      // A partition then holds sources or targets, never both.
      arrivals =
          arrivals.zipPartitions(route(targets, Role.TARGETS), (s, t) -> s.hasNext() ? s : t);
    }
    return arrivals.mapPartitionsWithIndex(
        (p, pieces) -> {
          RowBatch rows = assemble(pieces);
          boolean loaded = kinds.any() && layout.value().holdsSources(p);
          LoadedBlock cell =
              new LoadedBlock(
                  job.get().block(layout.value(), p, rows.ids(), rows.x(), rows.y(), rows.z()),
                  loaded ? kinds.moments(rows) : null);
          return List.of(cell).iterator();
        },
        false);
  }

  private List<Outline> outlines() {
    SharedJob job = this.job;
    Broadcast<Layout> layout = this.layout;
    return new ArrayList<>(
        cells
            .filter(cell -> layout.value().holdsSources(cell.block().partition()))
            .map(cell -> job.get().outline(cell.block()))
            .collect());
  }

  private synchronized JavaRDD<Request> requests(MomentKinds kinds) {
    return requests.computeIfAbsent(
        kinds, absent -> caches.keep("requests", named("request neighbours", () -> ask(kinds))));
  }

  private JavaRDD<Request> ask(MomentKinds kinds) {
    Broadcast<List<Outline>> outlines = this.outlines;
    SharedJob job = this.job;
    Broadcast<Layout> layout = this.layout;
    JavaRDD<Request> asked =
        cells.flatMap(
            cell ->
                layout.value().holdsTargets(cell.block().partition())
                    ? job.get().solver(kinds).requests(cell.block(), outlines.value()).iterator()
                    : Collections.emptyIterator());
    return Routing.send(asked, Request::owner, cells.getNumPartitions());
  }

  /** Pieces arrive in any order; sorting by id is what makes a retry give the same bits. */
  private static RowBatch assemble(Iterator<RowBatch> pieces) {
    return RowBatch.concatenate(Partitions.stream(pieces).toList()).sortedById();
  }

  private <T> T named(String name, Supplier<T> work) {
    return Stages.named(context, name, work);
  }

  /** The kinds of moment that a table has, which an empty partition cannot tell from its rows. */
  private record Kinds(boolean electric, boolean magnetic) implements Serializable {
    Kinds(CheckedTable table) {
      this(table.hasElectric(), table.hasMagnetic());
    }

    boolean any() {
      return electric || magnetic;
    }

    BlockMoments moments(RowBatch rows) {
      return new BlockMoments(electric ? rows.electric() : null, magnetic ? rows.magnetic() : null);
    }
  }
}
