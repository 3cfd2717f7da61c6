package org.layeredfmm.spark.internal.partition;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.model.Medium;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Transport;

/** All that the driver learns of a table's points: summaries whose size does not grow with it. */
public final class Survey {
  private Survey() {}

  /** Returns the counts and extents by layer. */
  public static Census census(JavaRDD<RowBatch> points, Medium medium) {
    return summarize(
        points,
        batches -> {
          Census census = new Census(medium);
          forEachPoint(batches, (id, layer, x, y, z) -> census.add(layer, x, y, z));
          return census;
        },
        Census::merge);
  }

  /** Returns the sample of octree keys from which partitions of equal cost are cut. */
  public static KeySample sample(JavaRDD<RowBatch> points, SharedSteps steps, Role role) {
    return summarize(
        points,
        batches -> {
          KeySample sample = steps.get().newSample(role);
          forEachPoint(batches, (id, layer, x, y, z) -> sample.add(layer, x, y, z));
          return sample;
        },
        KeySample::merge);
  }

  /** Returns a hash of the ids, layers and positions that does not depend on the rows' order. */
  public static long hash(JavaRDD<RowBatch> points) {
    return summarize(
        points,
        batches -> {
          long[] sum = {0};
          forEachPoint(
              batches,
              (id, layer, x, y, z) ->
                  sum[0] += mix(mix(mix(mix(mix(0, id), layer), bits(x)), bits(y)), bits(z)));
          return sum[0];
        },
        Long::sum);
  }

  private static <T> T summarize(
      JavaRDD<RowBatch> points, Function<Iterator<RowBatch>, T> summary, Function2<T, T, T> merge) {
    // A table without files has no partition, and so would have no summary.
    JavaRDD<RowBatch> some = points.getNumPartitions() == 0 ? points.repartition(1) : points;
    return Transport.reduce(
        some.mapPartitions(batches -> List.of(summary.call(batches)).iterator()), merge);
  }

  private static void forEachPoint(Iterator<RowBatch> batches, PointVisitor visitor) {
    while (batches.hasNext()) {
      RowBatch batch = batches.next();
      for (int i = 0; i < batch.size(); i++) {
        visitor.visit(batch.ids()[i], batch.layers()[i], batch.x()[i], batch.y()[i], batch.z()[i]);
      }
    }
  }

  private static long bits(double coordinate) {
    return Double.doubleToLongBits(coordinate + 0.0); // -0.0 + 0.0 = 0.0
  }

  /** A step of SplitMix64. */
  private static long mix(long state, long value) {
    long h = (state ^ value) + 0x9e3779b97f4a7c15L;
    h = (h ^ (h >>> 30)) * 0xbf58476d1ce4e5b9L;
    h = (h ^ (h >>> 27)) * 0x94d049bb133111ebL;
    return h ^ (h >>> 31);
  }

  private interface PointVisitor {
    void visit(long id, int layer, double x, double y, double z);
  }
}
