package org.layeredfmm.spark.internal.transport;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.apache.spark.JavaFutureActionWrapper;
import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaRDD;
import scala.Function1;
import scala.collection.Iterator;
import scala.collection.immutable.List$;
import scala.runtime.BoxedUnit;

/**
 * The task of a collection in the background: it puts a partition's elements in one envelope. Being
 * a class and not a lambda, it is spared the inspection that {@link Mapped} avoids too.
 */
final class Gathering<T>
    implements Function1<Iterator<T>, SerializableWritable<Envelope<List<T>>>>, Serializable {
  private static final long serialVersionUID = 1L;

  private Gathering() {}

  static <T> Future<List<T>> start(JavaRDD<T> elements) {
    int count = elements.getNumPartitions();
    scala.collection.immutable.List<Object> partitions = List$.MODULE$.empty();
    for (int p = count - 1; p >= 0; p--) {
      partitions = partitions.$colon$colon(p);
    }
    AtomicReferenceArray<List<T>> parts = new AtomicReferenceArray<>(count);
    return new JavaFutureActionWrapper<>(
        elements
            .context()
            .submitJob(
                elements.rdd(),
                new Gathering<T>(),
                partitions,
                (p, part) -> {
                  parts.set((Integer) p, Envelope.open(part));
                  return BoxedUnit.UNIT;
                },
                () -> parts),
        all -> IntStream.range(0, count).mapToObj(all::get).flatMap(List::stream).toList());
  }

  @Override
  public SerializableWritable<Envelope<List<T>>> apply(Iterator<T> elements) {
    return Envelope.seal(Mapped.listOf(elements));
  }
}
