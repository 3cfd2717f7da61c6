package org.layeredfmm.spark;

import com.esotericsoftware.kryo.Kryo;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.layeredfmm.spark.internal.table.RowBatch;

/**
 * Registers a table's rows and their arrays with the session's Kryo. A solve does not depend on it,
 * since it writes its blocks with a Kryo of its own.
 */
public final class FmmKryoRegistrator implements KryoRegistrator {
  /** Spark calls this, given the class's name in {@code spark.kryo.registrator}. */
  public FmmKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(ArrayList.class);
    List.of(
            RowBatch.class,
            RowBatch[].class,
            String[].class,
            long[].class,
            long[][].class,
            int[].class,
            double[].class,
            byte[][].class)
        .forEach(kryo::register);
  }
}
