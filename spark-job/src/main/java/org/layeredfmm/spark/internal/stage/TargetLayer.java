package org.layeredfmm.spark.internal.stage;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.accuracy.Shortfall;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.solve.BlockFields;
import org.layeredfmm.internal.solve.PassSummary;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.spark.internal.partition.LoadedBlock;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.transport.Mapped;
import scala.Tuple2;

/** The partitions of one layer's targets, and the best fields that the passes have found there. */
final class TargetLayer implements AutoCloseable {
  final int layer;
  final int[] partitions;
  private final JavaRDD<LoadedBlock> blocks;
  private Caches caches;
  private @Nullable JavaRDD<Reduced> fields;
  private List<PassSummary> summaries = List.of();

  TargetLayer(JavaSparkContext context, Layout layout, int layer, JavaRDD<LoadedBlock> allBlocks) {
    this.layer = layer;
    partitions =
        IntStream.range(0, layout.partitionCount())
            .filter(p -> layout.holdsTargets(p) && layout.layerOf(p) == layer)
            .toArray();
    blocks = ownPartOf(allBlocks);
    caches = new Caches(context);
  }

  /** This layer's partitions of an RDD that has all. */
  <T> JavaRDD<T> ownPartOf(JavaRDD<T> all) {
    return Routing.select(all, partitions);
  }

  JavaRDD<LoadedBlock> blocks() {
    return blocks;
  }

  JavaRDD<Reduced> fields() {
    return Objects.requireNonNull(fields);
  }

  List<PassSummary> summaries() {
    return summaries;
  }

  /** The targets that a later pass computes again, one block for each partition. */
  JavaRDD<LoadedBlock> targetsIn(Shortfall shortfall) {
    return Mapped.zip(
        blocks,
        fields(),
        (own, best) -> {
          Block targets = own.block().targets(best.fields().pointsIn(shortfall, own.block()));
          return new LoadedBlock(
              targets, targets.holdsSources() ? own.moments() : BlockMoments.NONE);
        });
  }

  /** The best fields, given those of a pass: the first if there is no shortfall. */
  JavaRDD<Reduced> improvedBy(JavaRDD<BlockFields> found, @Nullable Shortfall shortfall) {
    if (shortfall == null) {
      return Mapped.zip(blocks, found, (own, fields) -> Reduced.of(own.block(), fields));
    }
    return Mapped.zip(
        blocks,
        Mapped.zip(fields(), found, Tuple2::new),
        (own, both) -> {
          BlockFields earlier = both._1().fields();
          return Reduced.of(
              own.block(), earlier.improvedAt(earlier.pointsIn(shortfall, own.block()), both._2()));
        });
  }

  /** Takes over fields that are computed and cached, and releases the earlier ones. */
  void keep(JavaRDD<Reduced> better, Caches held, List<PassSummary> ofBlocks) {
    caches.close();
    caches = held;
    fields = better;
    summaries = ofBlocks;
  }

  @Override
  public void close() {
    caches.close();
  }
}
