package org.layeredfmm.spark.internal.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.exchange.Parcel;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.Contribution;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.terms.Interaction;
import org.layeredfmm.model.Progress;
import org.layeredfmm.spark.internal.partition.Cores;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.partition.SharedSteps;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Packed;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/**
 * One pass on partitioned points: the shuffles of multipoles and halo particles, a stage for each
 * interaction, and for each layer a stage that adds them up. Contributions stay where their targets
 * are and are dropped once their layer is summed.
 */
final class StagedPass implements AutoCloseable {
  /**
   * The fewest stages that run at once. There is a bound because the scheduler visits every running
   * stage for each free core, and a stack of 30 layers has thousands.
   */
  private static final int STAGES_AT_ONCE = 8;

  private final JavaSparkContext context;
  private final SharedSteps steps;
  private final Post post;
  private final Pass pass;
  private final String prefix;
  private final @Nullable Shortfall shortfall;
  private final Progress progress;
  private final Map<String, Double> stageSeconds;
  private final Stages stages;
  private final Caches scratch;
  private final List<LayerStages> layers = new ArrayList<>();
  private long taskCount;
  private long tasksDone;

  /**
   * @param prefix stands before the name of each stage
   * @param shortfall the targets of this pass; null for the first, which has all
   * @param stageSeconds to which each interaction's time is added
   */
  StagedPass(
      Geometry geometry,
      Pass pass,
      String prefix,
      @Nullable Shortfall shortfall,
      Progress progress,
      Map<String, Double> stageSeconds) {
    context = geometry.context;
    steps = geometry.steps;
    post = geometry.post;
    this.pass = pass;
    this.prefix = prefix;
    this.shortfall = shortfall;
    this.progress = progress;
    this.stageSeconds = stageSeconds;
    stages = new Stages(context);
    scratch = new Caches(context);
  }

  /** Makes some of a layer's targets, one block for each of its partitions, part of this pass. */
  void add(TargetLayer layer, JavaRDD<LoadedBlock> targets) {
    LayerStages added = new LayerStages(layer, targets);
    layers.add(added);
    taskCount += (added.interactions.size() + 1L) * targets.getNumPartitions();
  }

  /** Runs all stages, and leaves the fields with their layers. */
  void run(JavaRDD<LoadedBlock> blocks, Post.Asked requests) {
    progress.update("upward pass", 0);
    JavaRDD<List<Parcel>> parcels =
        scratch.keep("multipoles and halos", post.parcels(pass, blocks, requests, prefix));
    // Through the blocks, so that each partition's parcels are cached on its own executor.
    Stages.named(
        context,
        prefix + "receive multipoles and halos",
        () -> Transport.collect(Mapped.zip(blocks, parcels, (block, received) -> received.size())));
    layers.forEach(layer -> layer.start(parcels));
    stages.awaitAtMost(0);
  }

  @Override
  public void close() {
    try (scratch) {
      stages.close();
    }
  }

  // Functions that run on executors capture local copies, never this object.

  private JavaRDD<Contribution> evaluate(
      Interaction interaction, JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> inputs) {
    SharedSteps steps = this.steps;
    Pass pass = this.pass;
    return Mapped.of(
        inputs,
        in ->
            steps
                .get()
                .fieldSteps(pass)
                .evaluate(interaction, in._1().block(), in._1().moments(), in._2()));
  }

  /** Adds up the contributions, each of which has the same partitions as the targets. */
  private JavaRDD<BlockFields> reduce(
      JavaRDD<LoadedBlock> targets, List<JavaRDD<Contribution>> contributions) {
    SharedSteps steps = this.steps;
    Pass pass = this.pass;
    return Mapped.zip(
        targets,
        Routing.sideBySide(context, contributions, targets.getNumPartitions()),
        (own, terms) -> steps.get().fieldSteps(pass).reduce(own.block(), terms));
  }

  private static JavaRDD<PassSummary> summaries(JavaRDD<Reduced> fields, int layer) {
    return Mapped.of(fields, part -> part.fields().summary(layer));
  }

  private void taskEnded(String stage) {
    progress.update(stage, (double) ++tasksDone / taskCount);
  }

  /** The stages whose targets lie in one layer. They run on that layer's partitions alone. */
  private final class LayerStages {
    private final TargetLayer layer;
    private final JavaRDD<LoadedBlock> targets;
    private final List<Interaction> interactions;
    private final Caches contributions = new Caches(context);
    private final Caches results = new Caches(context);
    private int finished;

    LayerStages(TargetLayer layer, JavaRDD<LoadedBlock> targets) {
      this.layer = layer;
      this.targets = targets;
      interactions = steps.get().fieldSteps(pass).interactionsAt(layer.layer);
      scratch.onClose(contributions::close);
      scratch.onClose(results::close);
    }

    /** Starts every interaction; the last one to finish starts the sum. */
    void start(JavaRDD<List<Parcel>> parcels) {
      Packed<Tuple2<LoadedBlock, List<Parcel>>> packed =
          new Packed<>(Mapped.zip(targets, layer.ownPartOf(parcels), Tuple2::new));
      contributions.onClose(packed::close);
      JavaRDD<Tuple2<LoadedBlock, List<Parcel>>> inputs = packed.toJavaRDD();
      List<JavaRDD<Contribution>> terms =
          interactions.stream()
              .map(each -> contributions.keep(each.name(), evaluate(each, inputs)))
              .toList();
      JavaRDD<Reduced> fields =
          results.keep(
              "fields in layer " + layer.layer,
              layer.improvedBy(reduce(targets, terms), shortfall));
      int atOnce = Math.max(STAGES_AT_ONCE, Cores.of(context.getConf()));
      for (int i = 0; i < terms.size(); i++) {
        String name = interactions.get(i).name();
        stageSeconds.putIfAbsent(name, 0.0); // fixes the order of the report
        stages.awaitAtMost(atOnce - 1);
        stages.start(
            prefix + name,
            layer.layer,
            Mapped.of(terms.get(i), Contribution::seconds),
            () -> taskEnded(name),
            seconds -> {
              stageSeconds.merge(name, seconds.stream().mapToDouble(s -> s).sum(), Double::sum);
              finished++;
              sumIfReady(fields);
            });
      }
      if (terms.isEmpty()) {
        sumIfReady(fields);
      }
    }

    private void sumIfReady(JavaRDD<Reduced> fields) {
      if (finished < interactions.size()) {
        return;
      }
      String name = "reduce layer " + layer.layer;
      stages.start(
          prefix + name,
          layer.layer,
          summaries(fields, layer.layer),
          () -> taskEnded(name),
          summaries -> {
            layer.keep(fields, results.transfer(), summaries);
            contributions.close();
          });
    }
  }
}
