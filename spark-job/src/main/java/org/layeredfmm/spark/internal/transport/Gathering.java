package org.layeredfmm.spark.internal.transport;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.spark.JavaFutureActionWrapper;
import org.apache.spark.SerializableWritable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.collection.immutable.List$;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/**
 * The task of a collection: it puts a partition's elements in one envelope. Being a class and not a
 * lambda, it is spared the inspection that {@link Mapped} avoids too.
 */
final class Gathering<T>
    implements Function1<Iterator<T>, SerializableWritable<Envelope<List<T>>>>, Serializable {
  private static final long serialVersionUID = 1L;

  private Gathering() {}

  /** The same task in the form that a job which is waited for takes. */
  private record Awaited<T>(Gathering<T> task)
      implements Function2<TaskContext, Iterator<T>, SerializableWritable<Envelope<List<T>>>>,
          Serializable {
    @Override
    public SerializableWritable<Envelope<List<T>>> apply(
        TaskContext context, Iterator<T> elements) {
      return task.apply(elements);
    }
  }

  /** What has come from each partition. */
  private static final class Arrivals<T> {
    private final AtomicReferenceArray<List<T>> parts;
    private final Runnable onEach;

    Arrivals(JavaRDD<T> elements, Runnable onEach) {
      this.onEach = onEach;
      parts = new AtomicReferenceArray<>(elements.getNumPartitions());
    }

    scala.collection.immutable.List<Object> partitions() {
      scala.collection.immutable.List<Object> partitions = List$.MODULE$.empty();
      for (int p = parts.length() - 1; p >= 0; p--) {
        partitions = partitions.$colon$colon(p);
      }
      return partitions;
    }

    BoxedUnit add(Object partition, SerializableWritable<Envelope<List<T>>> part) {
      parts.set((Integer) partition, Envelope.open(part));
      onEach.run();
      return BoxedUnit.UNIT;
    }

    List<T> all() {
      return IntStream.range(0, parts.length()).mapToObj(parts::get).flatMap(List::stream).toList();
    }
  }

  static <T> List<T> run(JavaRDD<T> elements) {
    Arrivals<T> arrivals = new Arrivals<>(elements, () -> {});
    elements
        .context()
        .runJob(
            elements.rdd(),
            new Awaited<T>(new Gathering<>()),
            arrivals.partitions(),
            arrivals::add,
            ClassTag$.MODULE$.apply(SerializableWritable.class));
    return arrivals.all();
  }

  static <T> Future<List<T>> start(JavaRDD<T> elements, Runnable onEach) {
    Arrivals<T> arrivals = new Arrivals<>(elements, onEach);
    return new JavaFutureActionWrapper<>(
        elements
            .context()
            .submitJob(
                elements.rdd(),
                new Gathering<T>(),
                arrivals.partitions(),
                arrivals::add,
                () -> arrivals),
        Arrivals::all);
  }

  @Override
  public SerializableWritable<Envelope<List<T>>> apply(Iterator<T> elements) {
    return Envelope.seal(Mapped.listOf(elements));
  }
}
