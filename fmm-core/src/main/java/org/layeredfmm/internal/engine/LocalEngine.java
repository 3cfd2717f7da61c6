package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.exchange.Outline;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.Contribution;
import org.layeredfmm.internal.solve.FieldSteps;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

/**
 * Runs the steps of a {@link GeometrySteps} on the threads of one JVM. The constructor runs those
 * that depend on geometry alone; a point's id is its index.
 */
public final class LocalEngine {
  private record Task(Block block, Interaction interaction) {}

  private final Settings settings;
  private final int sourceCount;
  private final int[] targetLayers;
  private final GeometrySteps job;
  private final Layout layout;
  private final List<Block> sourceBlocks;
  private final List<Block> targetBlocks;
  private final Map<MomentKinds, List<List<Request>>> requests = new EnumMap<>(MomentKinds.class);

  /**
   * @param targets null if the sources are the targets
   */
  public LocalEngine(Medium medium, Points sources, @Nullable Points targets, Settings settings) {
    this.settings = settings;
    sourceCount = sources.size();
    LocalTable from = new LocalTable(medium, sources, Role.SOURCES);
    LocalTable to = targets == null ? from : new LocalTable(medium, targets, Role.TARGETS);
    targetLayers = to.layers;
    job =
        new GeometrySteps(
            medium,
            settings,
            from.census,
            targets == null ? null : to.census,
            Resources.ofThreads(settings.threads()));
    layout = job.layout(from.sample(job), targets == null ? null : to.sample(job));
    sourceBlocks = from.blocks(job, layout, settings.threads());
    targetBlocks = targets == null ? sourceBlocks : to.blocks(job, layout, settings.threads());
  }

  /** By owner. */
  private synchronized List<List<Request>> requests(MomentKinds kinds) {
    return requests.computeIfAbsent(
        kinds,
        absent -> {
          List<Outline> outlines = sourceBlocks.stream().map(job::outline).toList();
          List<List<Request>> byOwner = listPerPartition();
          for (List<Request> ofBlock :
              Workers.map(
                  targetBlocks,
                  settings.threads(),
                  block -> job.solver(kinds).requests(block, outlines))) {
            ofBlock.forEach(request -> byOwner.get(request.owner()).add(request));
          }
          return byOwner;
        });
  }

  /**
   * The fields of these moments. Any number of threads may call this at once.
   *
   * @param earlierSeconds time spent before, which the statistics should count
   */
  public Fields apply(Moments moments, Progress progress, double earlierSeconds) {
    long started = System.nanoTime();
    if (moments.size() != sourceCount) {
      throw new InvalidInputException(
          "found moments for %s sources; expected %s".formatted(moments.size(), sourceCount));
    }
    MomentKinds kinds = MomentKinds.of(moments.hasElectric(), moments.hasMagnetic());
    FieldSteps solver = job.solver(kinds);
    List<List<Request>> requestsByOwner = requests(kinds);
    progress.update("upward pass", 0);
    List<List<Parcel>> parcels = listPerPartition();
    for (List<Parcel> sent :
        Workers.map(
            sourceBlocks,
            settings.threads(),
            block ->
                solver.parcels(
                    block, momentsOf(block, moments), requestsByOwner.get(block.partition())))) {
      sent.forEach(parcel -> parcels.get(parcel.destination()).add(parcel));
    }
    Collector collector = new Collector(solver, progress);
    List<Task> tasks = tasks(solver);
    Workers.map(
        tasks,
        settings.threads(),
        task -> {
          Block block = task.block;
          BlockMoments local =
              block.holdsSources && task.interaction.isFreeSpace()
                  ? momentsOf(block, moments)
                  : null;
          collector.add(
              task,
              solver.evaluate(task.interaction, block, local, parcels.get(block.partition())),
              tasks.size());
          return task;
        });
    double seconds = earlierSeconds + (System.nanoTime() - started) * 1e-9;
    return Fields.of(
        targetLayers,
        collector.electric,
        collector.magnetic,
        solver.statistics(
            layout,
            collector.highestOrder,
            collector.singularPoints,
            seconds,
            collector.stageSeconds));
  }

  /**
   * Block by block, so that few contributions wait; large blocks first, so that threads end
   * together.
   */
  private List<Task> tasks(FieldSteps solver) {
    List<Task> tasks = new ArrayList<>();
    for (Block block :
        targetBlocks.stream().sorted(Comparator.comparingInt(block -> -block.size())).toList()) {
      solver
          .interactionsAt(block.layer())
          .forEach(interaction -> tasks.add(new Task(block, interaction)));
    }
    return tasks;
  }

  private <T> List<List<T>> listPerPartition() {
    return IntStream.range(0, layout.partitionCount())
        .<List<T>>mapToObj(partition -> new ArrayList<>())
        .toList();
  }

  private static BlockMoments momentsOf(Block block, Moments moments) {
    double[] electric = Cloud.zeros(moments.hasElectric(), block.size());
    double[] magnetic = Cloud.zeros(moments.hasMagnetic(), block.size());
    for (int at = 0; at < electric.length; at++) {
      electric[at] = moments.electric((int) block.ids()[at / 6], at % 6);
    }
    for (int at = 0; at < magnetic.length; at++) {
      magnetic[at] = moments.magnetic((int) block.ids()[at / 6], at % 6);
    }
    return new BlockMoments(electric, magnetic);
  }

  /** Reduces each block when its last contribution arrives. */
  private final class Collector {
    final double[] electric = Cloud.zeros(settings.fields().hasElectric(), targetLayers.length);
    final double[] magnetic = Cloud.zeros(settings.fields().hasMagnetic(), targetLayers.length);
    final Map<String, Double> stageSeconds = new LinkedHashMap<>();
    int highestOrder;
    long singularPoints;

    private final FieldSteps solver;
    private final Progress progress;
    private final List<List<Contribution>> waiting = listPerPartition();
    private int done;

    Collector(FieldSteps solver, Progress progress) {
      this.solver = solver;
      this.progress = progress;
      solver.interactions().forEach(interaction -> stageSeconds.put(interaction.name(), 0.0));
    }

    void add(Task task, Contribution contribution, int tasks) {
      List<Contribution> ofBlock = waiting.get(task.block.partition());
      synchronized (this) {
        ofBlock.add(contribution);
        stageSeconds.merge(task.interaction.name(), contribution.seconds(), Double::sum);
        progress.update(task.interaction.name(), ++done / (double) tasks);
        if (ofBlock.size() < solver.interactionsAt(task.block.layer()).size()) {
          return;
        }
      }
      BlockFields fields = solver.reduce(task.block, ofBlock);
      ofBlock.clear();
      copy(task.block, fields.electric(), electric);
      copy(task.block, fields.magnetic(), magnetic);
      synchronized (this) {
        highestOrder = Math.max(highestOrder, fields.highestOrder());
        singularPoints += fields.singularPoints();
      }
    }

    private static void copy(Block block, double @Nullable [] from, double[] to) {
      for (int i = 0; from != null && i < block.size(); i++) {
        System.arraycopy(from, 6 * i, to, 6 * (int) block.ids()[i], 6);
      }
    }
  }
}
