package org.layeredfmm.spark.internal.transport;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.ShuffledRDD;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.spark.internal.table.RowBatch;
import scala.Tuple2;

/** Moves elements between partitions, and to the driver. */
public final class Transport {
  private Transport() {}

  /** Returns the classes that carry the bulk of a solve's data. */
  public static List<Class<?>> blockTypes() {
    return Stream.concat(Stream.of(RowBatch.class), GeometrySteps.exchangedTypes().stream())
        .toList();
  }

  /** Sends each value to the partition that its key numbers. They arrive in no fixed order. */
  public static <T> JavaRDD<T> shuffle(JavaPairRDD<Integer, T> addressed, int partitions) {
    return new ShuffledRDD<Integer, T, T>(
            addressed.rdd(),
            new HashPartitioner(partitions), // an Integer is its own hash
            addressed.kClassTag(),
            addressed.vClassTag(),
            addressed.vClassTag())
        .setSerializer(BlockSerializer.IN_THIS_JVM)
        .toJavaRDD()
        .map(Tuple2::_2);
  }

  /** Returns all elements, in the order of their partitions. */
  public static <T> List<T> collect(JavaRDD<T> elements) {
    return elements.map(Envelope::seal).collect().stream().map(Envelope::open).toList();
  }

  /**
   * A {@link #collect} that runs in the background.
   *
   * @param job cancels it
   * @param elements waits for it
   */
  public record Collecting<T>(Future<?> job, Callable<List<T>> elements) {}

  /** Starts to collect all elements. */
  public static <T> Collecting<T> collectAsync(JavaRDD<T> elements) {
    Future<List<SerializableWritable<Envelope<T>>>> job =
        elements.map(Envelope::seal).collectAsync();
    return new Collecting<>(job, () -> job.get().stream().map(Envelope::open).toList());
  }

  /** Returns the first elements, and computes no more partitions than it must. */
  public static <T> List<T> take(JavaRDD<T> elements, int count) {
    return elements.map(Envelope::seal).take(count).stream().map(Envelope::open).toList();
  }

  /** Merges the elements, of which there must be one, on the executors first if they are many. */
  public static <T> T reduce(JavaRDD<T> elements, Function2<T, T, T> merge) {
    return Envelope.open(
        elements
            .map(Envelope::seal)
            .treeReduce((a, b) -> Envelope.seal(merge.call(Envelope.open(a), Envelope.open(b)))));
  }
}
