package org.layeredfmm.spark.internal.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * What is held on the executors for one purpose, released together. Nothing is destroyed: Spark can
 * still recompute a lost block that was derived from it.
 */
final class Caches implements AutoCloseable {
  private final JavaSparkContext context;
  private final Deque<Runnable> releases = new ArrayDeque<>();

  Caches(JavaSparkContext context) {
    this.context = context;
  }

  /** Keeps an RDD in memory, or on disk as far as memory does not reach. */
  <T> JavaRDD<T> keep(String name, JavaRDD<T> rdd) {
    onClose(() -> rdd.unpersist(false));
    return rdd.setName(name).persist(StorageLevel.MEMORY_AND_DISK());
  }

  <T> Broadcast<T> broadcast(T value) {
    Broadcast<T> broadcast = context.broadcast(value);
    onClose(() -> broadcast.unpersist(false));
    return broadcast;
  }

  synchronized void onClose(Runnable release) {
    releases.push(release);
  }

  /** Hands everything to a new owner, so that it outlives the block which would close this one. */
  synchronized Caches transfer() {
    Caches owner = new Caches(context);
    owner.releases.addAll(releases);
    releases.clear();
    return owner;
  }

  @Override
  public synchronized void close() {
    while (!releases.isEmpty() && !context.sc().isStopped()) {
      releases.pop().run();
    }
  }
}
