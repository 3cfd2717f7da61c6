package org.layeredfmm.spark.internal.scattering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.model.Progress;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.transport.Shared;
import org.layeredfmm.spark.internal.transport.Transport;
import scala.Tuple2;

/**
 * A far field on Spark. The sources stay where they were read, each task sums its own toward all
 * directions, and one shuffle adds the sums up. Only the directions must fit the driver.
 */
public final class SpreadFarField {
  /** Bounds a task's memory. Each further piece costs one more pass over the directions. */
  private static final int ROWS_AT_ONCE = 1 << 20;

  private static final int NUMBERS_IN_A_SLICE = 1 << 17;

  private record PartialSums(int task, double[] sums) {}

  private SpreadFarField() {}

  /** Returns the sums of all sources, for {@link FarFieldSum#finish}. */
  public static double[] sums(JavaRDD<RowBatch> sources, FarFieldSum far) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(sources.context());
    double[] total = far.zero();
    int slices = (total.length + NUMBERS_IN_A_SLICE - 1) / NUMBERS_IN_A_SLICE;
    if (slices == 0 || sources.getNumPartitions() == 0) {
      return total;
    }
    Shared<FarFieldSum> shared = new Shared<>(context, far);
    try {
      JavaRDD<Tuple2<Integer, PartialSums>> addressed =
          fewer(sources, context.defaultParallelism())
              .mapPartitionsWithIndex(
                  (task, batches) -> sliced(task, sum(batches, shared.value())), false);
      List<double[]> added =
          Transport.collect(
              Transport.shuffle(addressed.mapToPair(pair -> pair), slices)
                  .mapPartitions(SpreadFarField::added));
      for (int i = 0; i < slices; i++) {
        System.arraycopy(added.get(i), 0, total, i * NUMBERS_IN_A_SLICE, added.get(i).length);
      }
      return total;
    } finally {
      shared.release();
    }
  }

  /** Every task passes over all directions, so there should be no more tasks than cores. */
  private static JavaRDD<RowBatch> fewer(JavaRDD<RowBatch> sources, int cores) {
    int count = sources.getNumPartitions();
    int[][] groups = new int[Math.min(count, cores)][];
    Arrays.setAll(
        groups, g -> IntStream.iterate(g, p -> p < count, p -> p + groups.length).toArray());
    return Routing.regroup(sources, groups);
  }

  private static double[] sum(Iterator<RowBatch> batches, FarFieldSum far) {
    double[] sums = far.zero();
    while (batches.hasNext()) {
      List<RowBatch> piece = new ArrayList<>();
      for (int rows = 0; batches.hasNext() && rows < ROWS_AT_ONCE; ) {
        piece.add(batches.next());
        rows += piece.get(piece.size() - 1).size();
      }
      RowBatch rows = RowBatch.concatenate(piece);
      add(sums, far.of(rows.points(), rows.moments(), 1, Progress.NONE));
    }
    return sums;
  }

  private static Iterator<Tuple2<Integer, PartialSums>> sliced(int task, double[] sums) {
    return IntStream.iterate(0, at -> at < sums.length, at -> at + NUMBERS_IN_A_SLICE)
        .mapToObj(
            at -> {
              int end = Math.min(sums.length, at + NUMBERS_IN_A_SLICE);
              return new Tuple2<>(
                  at / NUMBERS_IN_A_SLICE,
                  new PartialSums(task, Arrays.copyOfRange(sums, at, end)));
            })
        .iterator();
  }

  /** In the order of the tasks, so that the bits do not depend on which came first. */
  private static Iterator<double[]> added(Iterator<PartialSums> slices) {
    List<PartialSums> ordered =
        Partitions.stream(slices).sorted(Comparator.comparingInt(PartialSums::task)).toList();
    double[] sums = new double[ordered.get(0).sums.length];
    ordered.forEach(slice -> add(sums, slice.sums));
    return List.of(sums).iterator();
  }

  static void add(double[] sums, double[] terms) {
    Arrays.setAll(sums, i -> sums[i] + terms[i]);
  }
}
