package org.layeredfmm.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Registers all that a solve shuffles, caches, broadcasts or collects. */
public final class FmmKryoRegistrator implements KryoRegistrator {
  /** Spark calls this, given the class's name in {@code spark.kryo.registrator}. */
  public FmmKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    // Small, sent once, and with transient state that only Java's serialization restores.
    for (Class<?> type :
        List.of(Census.class, GeometrySteps.class, KeySample.class, Layout.class)) {
      kryo.register(type, new JavaSerializer());
    }
    kryo.register(ArrayList.class);
    GeometrySteps.exchangedTypes().forEach(kryo::register);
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
    Geometry.exchangedTypes().forEach(kryo::register);
  }
}
