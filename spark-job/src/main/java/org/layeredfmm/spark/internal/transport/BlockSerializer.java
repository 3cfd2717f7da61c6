package org.layeredfmm.spark.internal.transport;

import com.esotericsoftware.kryo.Kryo;
import java.io.Serializable;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;

/**
 * {@link BlockKryo} as a serializer of Spark. A JVM has one, so that all tasks share its pool of
 * Kryos; a task that brought its own would build a Kryo anew.
 */
final class BlockSerializer extends KryoSerializer {
  static final BlockSerializer IN_THIS_JVM = new BlockSerializer();

  private static final long serialVersionUID = 1L;

  private BlockSerializer() {
    super(new SparkConf(false));
  }

  @Override
  public Kryo newKryo() {
    return new BlockKryo();
  }

  private Object writeReplace() {
    return new Reference();
  }

  private static final class Reference implements Serializable {
    private static final long serialVersionUID = 1L;

    private Object readResolve() {
      return IN_THIS_JVM;
    }
  }
}
