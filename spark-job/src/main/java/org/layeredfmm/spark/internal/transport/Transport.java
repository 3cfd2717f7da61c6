package org.layeredfmm.spark.internal.transport;

import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SerializableWritable;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.storage.StorageLevel;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/** Moves elements between partitions, into checkpoints and to the driver. */
public final class Transport {
  private Transport() {}

  /** Returns the classes that carry the bulk of a solve's data. */
  public static List<Class<?>> blockTypes() {
    return Stream.concat(Stream.of(RowBatch.class), GeometrySteps.exchangedTypes().stream())
        .toList();
  }

  /** Sends each value to the partition that its key numbers. They arrive in no fixed order. */
  public static <T> JavaRDD<T> shuffle(JavaPairRDD<Integer, T> addressed, int partitions) {
    return Mapped.of(
        new ShuffledRDD<Integer, T, T>(
                addressed.rdd(),
                new HashPartitioner(partitions), // an Integer is its own hash
                addressed.kClassTag(),
                addressed.vClassTag(),
                addressed.vClassTag())
            .setSerializer(BlockSerializer.IN_THIS_JVM)
            .toJavaRDD(),
        Tuple2::_2);
  }

  /** Returns all elements, in the order of their partitions. */
  public static <T> List<T> collect(JavaRDD<T> elements) {
    return Gathering.run(elements);
  }

  /** Computes all elements, for the sake of the caches on the way. */
  public static void compute(JavaRDD<?> elements) {
    List<Boolean> unused = collect(Mapped.of(elements, element -> true));
  }

  /**
   * Starts to collect all elements. It is cheap enough to be called for thousands of stages.
   *
   * @param onEach runs on the scheduler's thread when a partition has arrived, and must be quick
   */
  public static <T> Future<List<T>> collectAsync(JavaRDD<T> elements, Runnable onEach) {
    return Gathering.start(elements, onEach);
  }

  /** Returns the first elements, and computes no more partitions than it must. */
  public static <T> List<T> take(JavaRDD<T> elements, int count) {
    return Envelope.sealAll(elements).take(count).stream().map(Envelope::open).toList();
  }

  /** Merges the elements, of which there must be one, on the executors first if they are many. */
  public static <T> T reduce(JavaRDD<T> elements, Function2<T, T, T> merge) {
    return Envelope.open(
        Envelope.sealAll(elements)
            .treeReduce((a, b) -> Envelope.seal(merge.call(Envelope.open(a), Envelope.open(b)))));
  }

  /**
   * Computes an RDD and cuts it from its lineage. It cannot be computed again, so a cluster keeps
   * it on two executors. Spark releases it once the driver no longer refers to it.
   *
   * @param elements of a type that every session can write
   */
  public static void checkpoint(String name, JavaRDD<?> elements) {
    // Kept as bytes: the thread that receives a copy cannot load our classes.
    boolean alone = elements.context().isLocal();
    elements
        .setName(name)
        .persist(alone ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.MEMORY_AND_DISK_SER_2());
    try {
      compute(elements.rdd().localCheckpoint().toJavaRDD());
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      if (!elements.context().isStopped()) {
        elements.unpersist(false);
      }
      throw e;
    }
  }

  /** Returns the same elements, read from a {@link #checkpoint}. They may be of any type. */
  public static <T> JavaRDD<T> checkpointed(String name, JavaRDD<T> elements) {
    JavaRDD<SerializableWritable<Envelope<T>>> stored = Envelope.sealAll(elements);
    checkpoint(name, stored);
    return Mapped.of(stored, Envelope::open);
  }

  /**
   * Waits until the executors have answered the releases so far. If Spark stops before that, it
   * prints a stack trace for each.
   */
  public static void awaitReleases(SparkContext context) {
    if (context.isStopped() || context.isLocal()) {
      return;
    }
    try {
      JavaSparkContext.fromSparkContext(context).emptyRDD().unpersist(true);
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      LoggerFactory.getLogger(Transport.class).info("An executor did not confirm a release", e);
    }
  }
}
