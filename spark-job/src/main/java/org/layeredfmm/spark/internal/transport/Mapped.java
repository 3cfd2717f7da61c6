package org.layeredfmm.spark.internal.transport;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ZippedPartitionsRDD2;
import scala.Function2;
import scala.Option;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;

/**
 * Spark's {@code map} for RDDs that a solve makes by the thousand. On every call Spark's own parses
 * the byte code around the function, and opens a scope that its status listener compares with all
 * others. On a deep stack the two took more time than all the tasks.
 */
public final class Mapped<T, R> extends RDD<R> {
  private static final long serialVersionUID = 1L;

  /** A function that can travel to an executor. */
  @FunctionalInterface
  public interface Step<T, R> extends Function<T, R>, Serializable {}

  /** The same for two arguments. */
  @FunctionalInterface
  public interface PairStep<A, B, R> extends BiFunction<A, B, R>, Serializable {}

  private final Step<Iterator<T>, Iterator<R>> step;

  private Mapped(JavaRDD<T> parent, Step<Iterator<T>, Iterator<R>> step) {
    super(parent.rdd(), ClassTag$.MODULE$.apply(Object.class));
    this.step = step;
  }

  /** Returns the results of a step on each element. */
  public static <T, R> JavaRDD<R> of(JavaRDD<T> elements, Step<T, R> step) {
    return new Mapped<T, R>(elements, all -> all.map(step::apply)).toJavaRDD();
  }

  /**
   * Returns the results of a step on two RDDs that have one element in each of the same partitions.
   */
  public static <A, B, R> JavaRDD<R> zip(
      JavaRDD<A> first, JavaRDD<B> second, PairStep<A, B, R> step) {
    return new ZippedPartitionsRDD2<A, B, R>(
            first.context(),
            new Zipping<>(step),
            first.rdd(),
            second.rdd(),
            false,
            first.classTag(),
            second.classTag(),
            ClassTag$.MODULE$.apply(Object.class))
        .toJavaRDD();
  }

  private record Zipping<A, B, R>(PairStep<A, B, R> step)
      implements Function2<Iterator<A>, Iterator<B>, Iterator<R>>, Serializable {
    @Override
    public Iterator<R> apply(Iterator<A> first, Iterator<B> second) {
      return Option.apply(step.apply(listOf(first).get(0), listOf(second).get(0))).iterator();
    }
  }

  /** Returns each partition's elements as one list. */
  public static <T> JavaRDD<List<T>> whole(JavaRDD<T> elements) {
    return new Mapped<T, List<T>>(elements, all -> Option.apply(listOf(all)).iterator())
        .toJavaRDD();
  }

  static <T> List<T> listOf(Iterator<T> elements) {
    List<T> all = new ArrayList<>();
    while (elements.hasNext()) {
      all.add(elements.next());
    }
    return all;
  }

  @Override
  public Partition[] getPartitions() {
    return parent().partitions();
  }

  @Override
  public Iterator<R> compute(Partition partition, TaskContext task) {
    return step.apply(parent().iterator(partition, task));
  }

  /** A field would keep the lineage alive after a checkpoint. */
  private RDD<T> parent() {
    return firstParent(ClassTag$.MODULE$.apply(Object.class));
  }
}
