package org.layeredfmm.spark.internal.transport;

import java.io.Serializable;
import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A value that every executor fetches once. A task's function may capture this. */
public final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Broadcast<SerializableWritable<Envelope<T>>> broadcast;

  /** Broadcasts a value. */
  public Shared(JavaSparkContext context, T value) {
    broadcast = context.broadcast(Envelope.seal(value));
  }

  /** Returns this JVM's copy. */
  public T value() {
    return Envelope.open(broadcast.value());
  }

  /** Drops the executors' copies. A task that runs later fetches the value again. */
  public void release() {
    broadcast.unpersist(false);
  }
}
