package org.layeredfmm.internal.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.exchange.SourceGroup;
import org.layeredfmm.internal.layout.Owners;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.Contribution;
import org.layeredfmm.internal.solve.FieldSteps;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.Reduction;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.Progress;

/**
 * One pass in one JVM, for one or more sets of moments. Messages between partitions are handed over
 * in memory.
 */
final class LocalPass {
  /**
   * What a solve gives to a pass.
   *
   * @param moments by partition
   * @param stageSeconds to which the pass adds the time of each interaction
   */
  record Input(List<BlockMoments> moments, Map<String, Double> stageSeconds) {}

  private final LocalEngine engine;
  private final FieldSteps steps;
  private final List<Block> targets;
  private final List<List<Request>> requests;
  private final int threads;

  /** The requests are those of the targets, by addressee. */
  LocalPass(LocalEngine engine, Pass pass, List<Block> targets, List<List<Request>> requests) {
    this.engine = engine;
    this.targets = targets;
    this.requests = requests;
    steps = engine.geometry.fieldSteps(pass);
    threads = engine.settings.threads();
  }

  /** For each input, the fields by partition. */
  List<BlockFields[]> run(List<Input> inputs, Progress progress) {
    progress.update("upward pass", 0);
    List<Collector> collectors = inputs.stream().map(Collector::new).toList();
    List<Task> tasks = Task.inOrder(steps, targets, collectors.get(0).parcels, threads);
    TaskProgress all = new TaskProgress(progress, tasks.size());
    Workers.forEach(
        tasks,
        threads,
        task -> {
          TaskProgress.Reporter listener = all.new Reporter(task.interaction().name());
          List<Contribution> contributions =
              steps.evaluateAll(
                  task.interaction(),
                  task.block(),
                  collectors.stream().map(each -> each.sourcesFor(task.block())).toList(),
                  listener);
          listener.finish();
          for (int set = 0; set < collectors.size(); set++) {
            collectors.get(set).add(task, contributions.get(set));
          }
        });
    return collectors.stream().map(each -> each.found).toList();
  }

  /** The parcels that answer the requests to each owner, by destination. */
  List<List<Parcel>> exchange(List<BlockMoments> moments) {
    List<List<Parcel>> received = engine.mailboxes();
    Consumer<List<Parcel>> post =
        sent -> sent.forEach(parcel -> received.get(parcel.destination()).add(parcel));
    Workers.map(
            engine.sourceBlocks,
            threads,
            block ->
                steps.parcels(
                    block, moments.get(block.partition()), requests.get(block.partition())))
        .forEach(post);
    Owners owners = engine.layout.owners();
    for (int tier = 1; tier <= owners.topTier(); tier++) {
      Workers.map(
              Arrays.stream(owners.inTier(tier)).boxed().toList(),
              threads,
              group ->
                  SourceGroup.parcels(engine.atlas, requests.get(group), received.get(group))
                      .toList())
          .forEach(post);
    }
    return received;
  }

  /** Holds one input's parcels, and adds up each block's contributions as they arrive. */
  private final class Collector {
    final List<List<Parcel>> parcels;
    final BlockFields[] found = engine.noFields();
    private final Input input;
    private final Map<Integer, Reduction> sums = new ConcurrentHashMap<>();

    Collector(Input input) {
      this.input = input;
      parcels = exchange(input.moments);
      // Fixes the order of the report.
      targets.stream()
          .flatMap(block -> steps.interactionsAt(block.layer()).stream())
          .sorted(Comparator.comparingInt(Interaction::index))
          .forEach(each -> input.stageSeconds.putIfAbsent(each.name(), 0.0));
      targets.stream()
          .filter(block -> steps.interactionsAt(block.layer()).isEmpty())
          .forEach(block -> found[block.partition()] = steps.reduce(block, List.of()));
    }

    FieldSteps.Sources sourcesFor(Block block) {
      return new FieldSteps.Sources(
          input.moments.get(block.partition()), parcels.get(block.partition()));
    }

    void add(Task task, Contribution contribution) {
      synchronized (this) {
        input.stageSeconds.merge(task.interaction().name(), contribution.seconds(), Double::sum);
      }
      int partition = task.block().partition();
      Reduction sum = sums.computeIfAbsent(partition, absent -> steps.reduction(task.block()));
      if (sum.add(contribution)) {
        found[partition] = sum.finish();
      }
    }
  }
}
