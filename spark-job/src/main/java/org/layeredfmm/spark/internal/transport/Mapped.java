package org.layeredfmm.spark.internal.transport;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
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

  private final Step<Iterator<T>, Iterator<R>> step;

  private Mapped(JavaRDD<T> parent, Step<Iterator<T>, Iterator<R>> step) {
    super(parent.rdd(), ClassTag$.MODULE$.apply(Object.class));
    this.step = step;
  }

  /** Returns the results of a step on each element. */
  public static <T, R> JavaRDD<R> of(JavaRDD<T> elements, Step<T, R> step) {
    return new Mapped<T, R>(elements, all -> all.map(step::apply)).toJavaRDD();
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
