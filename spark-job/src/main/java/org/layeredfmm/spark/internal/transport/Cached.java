package org.layeredfmm.spark.internal.transport;

import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** An RDD kept in the executors' memory, or on their disks as far as memory does not reach. */
public final class Cached<T> implements AutoCloseable {
  private final JavaRDD<SerializableWritable<Envelope<T>>> stored;
  private final JavaRDD<T> elements;

  /** Keeps the elements once they are computed. Spark's UI shows the name. */
  public Cached(String name, JavaRDD<T> elements) {
    stored = Envelope.sealAll(elements).setName(name).persist(StorageLevel.MEMORY_AND_DISK());
    this.elements = Mapped.of(stored, Envelope::open);
  }

  /** Returns the elements, read from the cache. */
  public JavaRDD<T> rdd() {
    return elements;
  }

  /**
   * Releases the cache. The elements stay usable, but would be computed again. A second call does
   * nothing: two removals of one block would race on its executor, and Spark would log an error.
   */
  @Override
  public synchronized void close() {
    if (stored.getStorageLevel().isValid() && !stored.context().isStopped()) {
      stored.unpersist(false);
    }
  }
}
