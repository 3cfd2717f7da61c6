package org.layeredfmm.spark.internal.transport;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.serializer.SerializerInstance;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.immutable.List$;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * An RDD that many stages read. Spark writes out a stage's whole lineage, and every task reads it
 * in; on a deep stack that is the largest cost of a stage. This lineage is written once, and read
 * once in each JVM.
 *
 * <p>Close it before a cache in that lineage is released. From then on it travels as any other RDD
 * does, or a task that restores a lost result would fill those caches again.
 */
public final class Packed<T> extends RDD<T> implements AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final ClassTag<Object> ANY = ClassTag$.MODULE$.AnyRef();

  /** More than the layers whose stages run at one time. */
  private static final int MOST_UNPACKED = 64;

  private static final Map<UUID, RDD<?>> UNPACKED = new LinkedHashMap<>();

  private final UUID key = UUID.randomUUID();

  /** On the driver. */
  private final transient RDD<T> parent;

  /** One of these two travels. */
  private byte[] packed = {};

  private @Nullable RDD<T> plain;

  /** Stands for these elements. */
  public Packed(JavaRDD<T> elements) {
    super(
        elements.context(),
        List$.MODULE$.<Dependency<?>>empty().$colon$colon(new OnTheDriver<>(elements.rdd())),
        elements.classTag());
    parent = elements.rdd();
  }

  @Override
  public Partition[] getPartitions() {
    return parent.partitions();
  }

  @Override
  public Iterator<T> compute(Partition partition, TaskContext task) {
    return (plain != null ? plain : unpacked()).iterator(partition, task);
  }

  @Override
  public synchronized void close() {
    plain = parent;
    packed = new byte[0];
  }

  /** By now the scheduler has visited the lineage, which fixes the dependencies that travel. */
  private synchronized void writeObject(ObjectOutputStream out) throws IOException {
    if (plain == null && packed.length == 0) {
      ByteBuffer bytes = serializer().serialize(parent, ANY);
      packed = new byte[bytes.remaining()];
      bytes.get(packed);
    }
    out.defaultWriteObject();
  }

  @SuppressWarnings("unchecked") // what was packed
  private RDD<T> unpacked() {
    synchronized (UNPACKED) {
      if (!UNPACKED.containsKey(key) && UNPACKED.size() == MOST_UNPACKED) {
        UNPACKED.remove(UNPACKED.keySet().iterator().next());
      }
      ClassLoader loader = Thread.currentThread().getContextClassLoader();
      return (RDD<T>)
          UNPACKED.computeIfAbsent(
              key,
              absent -> (RDD<?>) serializer().deserialize(ByteBuffer.wrap(packed), loader, ANY));
    }
  }

  private static SerializerInstance serializer() {
    return SparkEnv.get().closureSerializer().newInstance();
  }

  /** A dependency that only the scheduler can follow. */
  private static final class OnTheDriver<T> extends OneToOneDependency<T> {
    private static final long serialVersionUID = 1L;

    private final transient RDD<T> parent;

    OnTheDriver(RDD<T> parent) {
      super(null);
      this.parent = parent;
    }

    @Override
    public RDD<T> rdd() {
      return parent;
    }
  }
}
