package org.layeredfmm.spark.internal.partition;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/** Moves things between partitions. Spark's partition p is always the layout's partition p. */
public final class Routing {
  private Routing() {}

  /** Shuffles each element to the partition that it names. They arrive in no fixed order. */
  public static <T> JavaRDD<T> send(
      JavaRDD<T> elements, Mapped.Step<T, Integer> destination, int partitions) {
    return Transport.shuffle(
        JavaPairRDD.fromJavaRDD(
            Mapped.of(elements, element -> new Tuple2<>(destination.apply(element), element))),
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

  /** Returns some of the partitions, without a shuffle. */
  public static <T> JavaRDD<T> select(JavaRDD<T> rdd, int[] partitions) {
    return regroup(
        rdd, Arrays.stream(partitions).mapToObj(p -> new int[] {p}).toArray(int[][]::new));
  }

  /**
   * Gathers without a shuffle: partition i of the result has one list, of the elements that the
   * parts have in their partition chosen[i]. All parts have equally many partitions.
   */
  public static <T> JavaRDD<List<T>> sideBySide(
      JavaSparkContext context, List<JavaRDD<T>> parts, int[] chosen) {
    int count = parts.isEmpty() ? 0 : parts.get(0).getNumPartitions();
    int[][] groups = new int[chosen.length][];
    Arrays.setAll(
        groups,
        i -> IntStream.range(0, parts.size()).map(part -> part * count + chosen[i]).toArray());
    // Not Spark's glom, whose lists Kryo cannot read back.
    return Mapped.whole(regroup(union(context, parts), groups));
  }

  /** The same for all of so many partitions. */
  public static <T> JavaRDD<List<T>> sideBySide(
      JavaSparkContext context, List<JavaRDD<T>> parts, int partitions) {
    return sideBySide(context, parts, IntStream.range(0, partitions).toArray());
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
