package org.layeredfmm.spark.internal.partition;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.layeredfmm.internal.solve.GeometrySteps;

/**
 * One {@link GeometrySteps}, and so one set of operator tables, for all tasks of an executor.
 *
 * <p>A broadcast alone does not give that: when cached blocks crowd the memory, Spark spills the
 * broadcast value and later reads back a copy without its tables.
 */
public final class SharedJob implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Soft, because nothing tells an executor when a job is over. */
  private static final Map<UUID, SoftReference<GeometrySteps>> IN_THIS_JVM = new HashMap<>();

  private final UUID key = UUID.randomUUID();
  private final Broadcast<GeometrySteps> broadcast;

  /** Broadcasts a job. */
  public SharedJob(JavaSparkContext context, GeometrySteps job) {
    broadcast = context.broadcast(job);
  }

  /** Returns this JVM's instance. */
  public GeometrySteps get() {
    synchronized (IN_THIS_JVM) {
      SoftReference<GeometrySteps> known = IN_THIS_JVM.get(key);
      GeometrySteps job = known == null ? null : known.get();
      if (job == null) {
        job = broadcast.value();
        IN_THIS_JVM.values().removeIf(reference -> reference.refersTo(null));
        IN_THIS_JVM.put(key, new SoftReference<>(job));
      }
      return job;
    }
  }

  /** Drops the copies. A task that runs later, to restore a lost block, fetches the job again. */
  public void release() {
    broadcast.unpersist(false);
    synchronized (IN_THIS_JVM) {
      IN_THIS_JVM.remove(key);
    }
  }
}
