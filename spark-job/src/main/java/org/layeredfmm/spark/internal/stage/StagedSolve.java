package org.layeredfmm.spark.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.internal.accuracy.MomentKinds;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.exchange.Request;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.solve.Contribution;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.partition.Cores;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.partition.SharedJob;
import org.layeredfmm.spark.internal.table.Partitions;
import scala.Tuple2;

/**
 * One solve on partitioned points: one shuffle of multipoles and halo particles, a stage for each
 * interaction, and for each layer a stage that adds them up. Contributions stay where their targets
 * are and are dropped once their layer is summed.
 */
final class StagedSolve {
  /**
   * The fewest stages that run at once. There is a bound because the scheduler visits every running
   * stage for each free core, and a stack of 30 layers has thousands.
   */
  private static final int STAGES_AT_ONCE = 8;

  private final JavaSparkContext context;
  private final SharedJob job;
  private final MomentKinds kinds;
  private final Layout layout;
  private final Progress progress;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();
  private final Stages stages;
  private final Caches results;
  private final Caches scratch;
  private int stageCount;
  private int stagesDone;
  private long singularPoints;
  private int highestOrder;

  StagedSolve(
      JavaSparkContext context,
      SharedJob job,
      MomentKinds kinds,
      Layout layout,
      Progress progress) {
    this.context = context;
    this.job = job;
    this.kinds = kinds;
    this.layout = layout;
    this.progress = progress;
    stages = new Stages(context);
    results = new Caches(context);
    scratch = new Caches(context);
  }

  /** Returns the fields of the cells' moments, timed from {@code startNanos}. */
  Solution run(JavaRDD<LoadedBlock> cells, JavaRDD<Request> requests, long startNanos) {
    try (results;
        scratch;
        stages) {
      progress.update("upward pass", 0);
      JavaRDD<Parcel> parcels =
          Stages.named(context, "upward pass", () -> exchange(cells, requests));
      JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> inputs =
          cells.zip(scratch.keep("multipoles and halos", parcels).glom()).rdd().toJavaRDD();
      // Through the cells, so that each partition's parcels are cached on its own executor.
      Stages.named(context, "receive multipoles and halos", inputs::count);

      List<TargetLayer> layers =
          targetPartitions().map(layout::layerOf).distinct().mapToObj(TargetLayer::new).toList();
      stageCount = layers.stream().mapToInt(layer -> layer.interactions.size() + 1).sum();
      List<JavaRDD<Reduced>> fields = new ArrayList<>();
      for (TargetLayer layer : layers) {
        fields.add(layer.solve(cells, inputs));
      }
      stages.awaitAtMost(0);

      double seconds = (System.nanoTime() - startNanos) / 1e9;
      Statistics statistics =
          job.get()
              .solver(kinds)
              .statistics(layout, highestOrder, singularPoints, seconds, stageSeconds);
      return new Solution(union(fields).flatMap(Reduced::batches), statistics, results.transfer());
    }
  }

  private IntStream targetPartitions() {
    return IntStream.range(0, layout.partitionCount()).filter(layout::holdsTargets);
  }

  // Functions that run on executors capture local copies, never this object.

  private JavaRDD<Parcel> exchange(JavaRDD<LoadedBlock> cells, JavaRDD<Request> requests) {
    SharedJob job = this.job;
    MomentKinds kinds = this.kinds;
    JavaRDD<Parcel> sent =
        cells
            .zip(requests.glom())
            .flatMap(
                pair -> {
                  BlockMoments moments = pair._1().moments();
                  return moments == null
                      ? Collections.emptyIterator()
                      : job.get()
                          .solver(kinds)
                          .parcels(pair._1().block(), moments, pair._2())
                          .iterator();
                });
    return Routing.send(sent, Parcel::destination, layout.partitionCount());
  }

  private JavaRDD<Contribution> evaluate(
      Interaction interaction, JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> inputs) {
    SharedJob job = this.job;
    MomentKinds kinds = this.kinds;
    return inputs.map(
        in ->
            job.get()
                .solver(kinds)
                .evaluate(interaction, in._1().block(), in._1().moments(), in._2()));
  }

  /** Adds up the contributions, each of which has the same partitions as the cells. */
  private JavaRDD<Reduced> reduce(
      JavaRDD<LoadedBlock> cells, List<JavaRDD<Contribution>> contributions) {
    SharedJob job = this.job;
    MomentKinds kinds = this.kinds;
    int count = cells.getNumPartitions();
    int[][] sameTargets = new int[count][];
    Arrays.setAll(
        sameTargets,
        p -> IntStream.range(0, contributions.size()).map(c -> c * count + p).toArray());
    return cells.zipPartitions(
        Routing.regroup(union(contributions), sameTargets),
        (cell, terms) -> {
          Block block = cell.next().block();
          return List.of(
                  new Reduced(
                      block,
                      job.get().solver(kinds).reduce(block, Partitions.stream(terms).toList())))
              .iterator();
        });
  }

  @SuppressWarnings("unchecked") // Java has no generic arrays
  private <T> JavaRDD<T> union(List<JavaRDD<T>> parts) {
    return parts.isEmpty()
        ? context.emptyRDD()
        : context.union(parts.toArray((JavaRDD<T>[]) new JavaRDD<?>[0]));
  }

  private void done(String stage) {
    stagesDone++;
    progress.update(stage, (double) stagesDone / stageCount);
  }

  /** The stages whose targets lie in one layer. They run on that layer's partitions alone. */
  private final class TargetLayer {
    private final int layer;
    private final List<Interaction> interactions;
    private final Caches contributions = new Caches(context);
    private int finished;

    TargetLayer(int layer) {
      this.layer = layer;
      interactions = job.get().solver(kinds).interactionsAt(layer);
      scratch.onClose(contributions::close);
    }

    /** Starts every interaction; the last one to finish starts the sum. */
    JavaRDD<Reduced> solve(
        JavaRDD<LoadedBlock> cells, JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> inputs) {
      int[][] own =
          targetPartitions()
              .filter(p -> layout.layerOf(p) == layer)
              .mapToObj(p -> new int[] {p})
              .toArray(int[][]::new);
      JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> ownInputs = Routing.regroup(inputs, own);
      List<JavaRDD<Contribution>> terms =
          interactions.stream()
              .map(each -> contributions.keep(each.name(), evaluate(each, ownInputs)))
              .toList();
      JavaRDD<Reduced> fields =
          results.keep("fields in layer " + layer, reduce(Routing.regroup(cells, own), terms));

      int atOnce = Math.max(STAGES_AT_ONCE, Cores.of(context.getConf()));
      for (int i = 0; i < terms.size(); i++) {
        String name = interactions.get(i).name();
        stageSeconds.put(name, 0.0); // fixes the order of the report
        stages.awaitAtMost(atOnce - 1);
        stages.start(
            name,
            layer,
            terms.get(i).map(Contribution::seconds),
            seconds -> {
              stageSeconds.put(name, seconds.stream().mapToDouble(s -> s).sum());
              done(name);
              finished++;
              sumIfReady(fields);
            });
      }
      if (terms.isEmpty()) {
        sumIfReady(fields);
      }
      return fields;
    }

    private void sumIfReady(JavaRDD<Reduced> fields) {
      if (finished < interactions.size()) {
        return;
      }
      String name = "reduce layer " + layer;
      stages.start(
          name,
          layer,
          fields.map(part -> new Tuple2<>(part.singularPoints(), part.highestOrder())),
          tallies -> {
            for (Tuple2<Long, Integer> tally : tallies) {
              singularPoints += tally._1();
              highestOrder = Math.max(highestOrder, tally._2());
            }
            contributions.close();
            done(name);
          });
    }
  }
}
