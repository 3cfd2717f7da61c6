package org.layeredfmm.spark.internal.partition;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.spark.internal.transport.Shared;

/**
 * One {@link GeometrySteps}, and so one set of operator tables, for all tasks of an executor.
 *
 * <p>A broadcast alone does not give that: when cached blocks crowd the memory, Spark spills the
 * broadcast value and later reads back a copy without its tables.
 */
public final class SharedSteps implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Soft, because nothing tells an executor when a solve is over. */
  private static final Map<UUID, SoftReference<GeometrySteps>> IN_THIS_JVM = new HashMap<>();

  private final UUID key = UUID.randomUUID();
  private final Shared<GeometrySteps> broadcast;

  /** Broadcasts the steps. */
  public SharedSteps(JavaSparkContext context, GeometrySteps steps) {
    broadcast = new Shared<>(context, steps);
  }

  /** Returns this JVM's instance. */
  public GeometrySteps get() {
    synchronized (IN_THIS_JVM) {
      SoftReference<GeometrySteps> known = IN_THIS_JVM.get(key);
      GeometrySteps steps = known == null ? null : known.get();
      if (steps == null) {
        steps = broadcast.value();
        IN_THIS_JVM.values().removeIf(reference -> reference.refersTo(null));
        IN_THIS_JVM.put(key, new SoftReference<>(steps));
      }
      return steps;
    }
  }

  /** Drops the copies. A task that runs later, to restore a lost block, fetches them again. */
  public void release() {
    broadcast.release();
    synchronized (IN_THIS_JVM) {
      IN_THIS_JVM.remove(key);
    }
  }
}
