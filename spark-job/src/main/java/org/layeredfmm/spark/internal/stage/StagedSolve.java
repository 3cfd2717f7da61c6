package org.layeredfmm.spark.internal.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.solve.Pass;
import org.layeredfmm.internal.solve.PassRunner;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.solve.Passes;
import org.layeredfmm.internal.solve.RandomMoments;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Statistics;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Transport;

/** The passes of one solve on Spark, and the fields that they leave on the executors. */
final class StagedSolve implements PassRunner {
  private final Geometry geometry;
  private final JavaRDD<LoadedBlock> blocks;
  private final List<TargetLayer> layers;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();
  private int passes;

  private StagedSolve(Geometry geometry, JavaRDD<LoadedBlock> blocks) {
    this.geometry = geometry;
    this.blocks = blocks;
    Layout layout = geometry.layout.value();
    layers =
        IntStream.range(0, layout.partitionCount())
            .filter(layout::holdsTargets)
            .map(layout::layerOf)
            .distinct()
            .mapToObj(layer -> new TargetLayer(geometry.context, layout, layer, blocks))
            .toList();
  }

  /** Returns the fields of the blocks' moments, timed from {@code startNanos}. */
  static Solution run(
      Geometry geometry,
      JavaRDD<LoadedBlock> blocks,
      MomentKinds kinds,
      Progress progress,
      long startNanos) {
    StagedSolve solve = new StagedSolve(geometry, blocks);
    try (Caches results = new Caches(geometry.context)) {
      solve.layers.forEach(layer -> results.onClose(layer::close));
      Statistics statistics =
          Passes.run(
              geometry.steps.get(), geometry.layout.value(), kinds, solve, progress, startNanos);
      JavaRDD<Reduced> fields =
          Routing.union(geometry.context, solve.layers.stream().map(TargetLayer::fields).toList());
      return new Solution(Mapped.of(fields, Reduced::rows), statistics, results.transfer());
    }
  }

  @Override
  public Neighbours neighbours() {
    JavaRDD<Neighbours> found =
        Mapped.of(blocks, each -> RandomMoments.in(each.block(), each.moments()));
    return Neighbours.least(
        Stages.named(geometry.context, "look at the moments", () -> Transport.collect(found)));
  }

  @Override
  public PassSummary runFirst(Pass pass, Progress progress) {
    try (StagedPass stages = newPass(pass, null, progress)) {
      layers.forEach(layer -> stages.add(layer, layer.blocks()));
      stages.run(blocks, geometry.firstRequests(pass));
    }
    return summary();
  }

  @Override
  public PassSummary runAgain(Pass pass, Shortfall shortfall, Progress progress) {
    try (StagedPass stages = newPass(pass, shortfall, progress);
        Caches held = new Caches(geometry.context)) {
      List<JavaRDD<LoadedBlock>> targets = new ArrayList<>();
      IntStream.Builder partitions = IntStream.builder();
      for (TargetLayer layer : layers) {
        if (shortfall.touches(layer.layer)) {
          JavaRDD<LoadedBlock> own =
              held.keep("targets in layer " + layer.layer, layer.targetsIn(shortfall));
          targets.add(own);
          Arrays.stream(layer.partitions).forEach(partitions);
          stages.add(layer, own);
        }
      }
      JavaRDD<LoadedBlock> all = Routing.union(geometry.context, targets);
      stages.run(blocks, geometry.post.requests(pass, all, partitions.build().toArray(), held));
    }
    return summary();
  }

  @Override
  public Map<String, Double> stageSeconds() {
    return stageSeconds;
  }

  private StagedPass newPass(Pass pass, @Nullable Shortfall shortfall, Progress progress) {
    return new StagedPass(
        geometry, pass, Passes.prefix(++passes), shortfall, progress, stageSeconds);
  }

  private PassSummary summary() {
    return PassSummary.of(layers.stream().flatMap(layer -> layer.summaries().stream()).toList());
  }
}
