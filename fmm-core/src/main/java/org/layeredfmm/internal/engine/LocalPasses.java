package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.exchange.Group;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.Contribution;
import org.layeredfmm.internal.solve.FieldSteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.PassRunner;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.solve.RandomMoments;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Progress;

/** The passes of one solve in one JVM. Messages between partitions are handed over in memory. */
final class LocalPasses implements PassRunner {
  private final LocalEngine engine;
  private final int threads;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();

  /** By partition; none where it holds no sources. */
  private final BlockMoments[] moments;

  /** The best fields so far, by partition. */
  private final BlockFields[] fields;

  LocalPasses(LocalEngine engine, Moments moments) {
    this.engine = engine;
    threads = engine.settings.threads();
    fields = noFields();
    this.moments = new BlockMoments[fields.length];
    Arrays.fill(this.moments, BlockMoments.NONE);
    Workers.forEach(
        engine.sourceBlocks,
        threads,
        block -> this.moments[block.partition()] = select(moments, block.ids()));
  }

  @Override
  public boolean hasRandomMoments() {
    return !Workers.map(
            engine.sourceBlocks,
            threads,
            block -> RandomMoments.fill(block, moments[block.partition()]))
        .contains(false);
  }

  @Override
  public PassSummary runFirst(Pass pass, Progress progress) {
    BlockFields[] found = run(pass, engine.targetBlocks, engine.firstRequests(pass), progress);
    Arrays.setAll(fields, partition -> found[partition]);
    return summary();
  }

  @Override
  public PassSummary runAgain(Pass pass, Shortfall shortfall, Progress progress) {
    int[][] points = new int[fields.length][0];
    List<Block> targets = new ArrayList<>();
    for (Block block : engine.targetBlocks) {
      points[block.partition()] = fields[block.partition()].pointsIn(shortfall, block);
      if (points[block.partition()].length > 0) {
        targets.add(block.targets(points[block.partition()]));
      }
    }
    BlockFields[] found = run(pass, targets, engine.requests(pass, targets), progress);
    Arrays.setAll(
        fields, partition -> fields[partition].improvedAt(points[partition], found[partition]));
    return summary();
  }

  @Override
  public Map<String, Double> stageSeconds() {
    return stageSeconds;
  }

  EstimatedFields inInputOrder(int targets) {
    EstimatedFields all = EstimatedFields.zeros(engine.settings.fields(), targets);
    Workers.forEach(
        engine.targetBlocks,
        threads,
        block ->
            all.add(
                Arrays.stream(block.ids()).mapToInt(Math::toIntExact).toArray(),
                fields[block.partition()].fields()));
    return all;
  }

  private PassSummary summary() {
    return PassSummary.of(
        Workers.map(
            engine.targetBlocks,
            threads,
            block -> fields[block.partition()].summary(block.layer())));
  }

  /** The fields at some blocks, by partition. */
  private BlockFields[] run(
      Pass pass, List<Block> targets, List<List<Request>> requests, Progress progress) {
    FieldSteps steps = engine.geometry.fieldSteps(pass);
    progress.update("upward pass", 0);
    List<List<Parcel>> parcels = exchange(steps, requests);
    List<Task> tasks = Task.inOrder(steps, targets, parcels, threads);
    Collector collector = new Collector(steps, targets, tasks, progress);
    Workers.forEach(
        tasks,
        threads,
        task -> {
          int partition = task.block().partition();
          collector.add(
              task,
              steps.evaluate(
                  task.interaction(), task.block(), moments[partition], parcels.get(partition)));
        });
    return collector.found;
  }

  /** The parcels that answer the requests to each owner, by destination. */
  private List<List<Parcel>> exchange(FieldSteps steps, List<List<Request>> requests) {
    List<List<Parcel>> received = engine.mailboxes();
    Consumer<List<Parcel>> post =
        sent -> sent.forEach(parcel -> received.get(parcel.destination()).add(parcel));
    Workers.map(
            engine.sourceBlocks,
            threads,
            block ->
                steps.parcels(block, moments[block.partition()], requests.get(block.partition())))
        .forEach(post);
    Owners owners = engine.layout.owners();
    for (int tier = 1; tier <= owners.topTier(); tier++) {
      Workers.map(
              Arrays.stream(owners.inTier(tier)).boxed().toList(),
              threads,
              group ->
                  Group.parcels(engine.atlas, requests.get(group), received.get(group)).toList())
          .forEach(post);
    }
    return received;
  }

  private BlockFields[] noFields() {
    BlockFields[] none = new BlockFields[engine.layout.partitionCount()];
    Arrays.fill(none, BlockFields.NONE);
    return none;
  }

  private static BlockMoments select(Moments moments, long[] ids) {
    double[] electric = Cloud.zeros(moments.hasElectric(), ids.length);
    double[] magnetic = Cloud.zeros(moments.hasMagnetic(), ids.length);
    for (int i = 0; i < ids.length; i++) {
      for (int part = 0; electric.length > 0 && part < 6; part++) {
        electric[6 * i + part] = moments.electric((int) ids[i], part);
      }
      for (int part = 0; magnetic.length > 0 && part < 6; part++) {
        magnetic[6 * i + part] = moments.magnetic((int) ids[i], part);
      }
    }
    return new BlockMoments(electric, magnetic);
  }

  /** Reduces each block when its last contribution arrives. */
  private final class Collector {
    final BlockFields[] found = noFields();
    private final FieldSteps steps;
    private final int tasks;
    private final Progress progress;
    private final Map<Integer, List<Contribution>> waiting = new HashMap<>();
    private int done;

    Collector(FieldSteps steps, List<Block> targets, List<Task> tasks, Progress progress) {
      this.steps = steps;
      this.tasks = tasks.size();
      this.progress = progress;
      // Fixes the order of the report.
      tasks.stream()
          .map(Task::interaction)
          .sorted(Comparator.comparingInt(Interaction::index))
          .forEach(each -> stageSeconds.putIfAbsent(each.name(), 0.0));
      targets.stream()
          .filter(block -> steps.interactionsAt(block.layer()).isEmpty())
          .forEach(block -> found[block.partition()] = steps.reduce(block, List.of()));
    }

    void add(Task task, Contribution contribution) {
      List<Contribution> ofBlock;
      synchronized (this) {
        ofBlock = waiting.computeIfAbsent(task.block().partition(), absent -> new ArrayList<>());
        ofBlock.add(contribution);
        stageSeconds.merge(task.interaction().name(), contribution.seconds(), Double::sum);
        progress.update(task.interaction().name(), ++done / (double) tasks);
        if (ofBlock.size() < steps.interactionsAt(task.block().layer()).size()) {
          return;
        }
      }
      found[task.block().partition()] = steps.reduce(task.block(), ofBlock);
      ofBlock.clear();
    }
  }
}
