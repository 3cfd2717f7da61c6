package org.layeredfmm.spark.internal.partition;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/** Moves things between partitions. Spark's partition p is always the layout's partition p. */
public final class Routing {
  private Routing() {}

  /** Shuffles each element to the partition that it names. They arrive in no fixed order. */
  public static <T> JavaRDD<T> send(
      JavaRDD<T> elements, Function<T, Integer> destination, int partitions) {
    return Transport.shuffle(
        elements.mapToPair(element -> new Tuple2<>(destination.call(element), element)),
        partitions);
  }

  /** Shuffles points to their owners, as batches: a shuffle record never holds a single row. */
  public static JavaRDD<RowBatch> toOwners(
      JavaRDD<RowBatch> points, Shared<Layout> layout, Role role) {
    return send(
        points.flatMap(batch -> splitByOwner(batch, layout.value(), role)),
        piece -> owner(piece, 0, layout.value(), role),
        layout.value().partitionCount());
  }

  /** Regroups without a shuffle: partition i of the result chains the partitions groups[i]. */
  public static <T> JavaRDD<T> regroup(JavaRDD<T> rdd, int[][] groups) {
    return new Regrouped<>(rdd, groups).toJavaRDD();
  }

  /** Returns the partitions of all parts in turn. */
  @SuppressWarnings("unchecked") // Java has no generic arrays
  public static <T> JavaRDD<T> union(JavaSparkContext context, List<JavaRDD<T>> parts) {
    return parts.isEmpty()
        ? context.emptyRDD()
        : context.union(parts.toArray((JavaRDD<T>[]) new JavaRDD<?>[0]));
  }

  private static Iterator<RowBatch> splitByOwner(RowBatch batch, Layout layout, Role role) {
    int[][] rowsByOwner =
        Partitions.group(
            batch.size(), layout.partitionCount(), row -> owner(batch, row, layout, role));
    return Arrays.stream(rowsByOwner).filter(rows -> rows.length > 0).map(batch::select).iterator();
  }

  private static int owner(RowBatch batch, int row, Layout layout, Role role) {
    return layout.partitionOf(
        role, batch.layers()[row], batch.x()[row], batch.y()[row], batch.z()[row]);
  }
}
