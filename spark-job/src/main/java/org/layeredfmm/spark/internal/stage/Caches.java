package org.layeredfmm.spark.internal.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.spark.internal.transport.Cached;
import org.layeredfmm.spark.internal.transport.Shared;

/**
 * What is held on the executors for one purpose, released together. Nothing is destroyed: Spark can
 * still recompute a lost block that was derived from it.
 */
public final class Caches implements AutoCloseable {
  private final JavaSparkContext context;
  private final Deque<Runnable> releases = new ArrayDeque<>();

  /** Starts with nothing held. */
  public Caches(JavaSparkContext context) {
    this.context = context;
  }

  /** Keeps an RDD in memory, or on disk as far as memory does not reach. */
  public <T> JavaRDD<T> keep(String name, JavaRDD<T> rdd) {
    Cached<T> cached = new Cached<>(name, rdd);
    onClose(cached::close);
    return cached.rdd();
  }

  <T> Shared<T> share(T value) {
    Shared<T> shared = new Shared<>(context, value);
    onClose(shared::release);
    return shared;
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
