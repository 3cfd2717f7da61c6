package org.layeredfmm.spark.internal.transport;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.serializers.CollectionSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import com.esotericsoftware.kryo.serializers.MapSerializer;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.objenesis.strategy.StdInstantiatorStrategy;
import scala.Tuple2;

/**
 * A Kryo that takes any of our classes, registered or not. Registration only saves the class's name
 * in every message.
 *
 * <p>Objects are written field by field. But a {@link Serializable} class that is not registered
 * goes through Java's serialization, which alone restores transient state.
 */
@SuppressWarnings("rawtypes") // in the signatures that Kryo declares
final class BlockKryo extends Kryo {
  private static final List<Class<?>> REGISTERED =
      Stream.concat(
              Stream.of(Tuple2.class, ArrayList.class, long[].class),
              Transport.blockTypes().stream())
          .toList();

  BlockKryo() {
    setClassLoader(RowBatch.class.getClassLoader());
    setInstantiatorStrategy(new DefaultInstantiatorStrategy(new StdInstantiatorStrategy()));
    REGISTERED.forEach(this::register);
  }

  /** Lists, sets and maps such as those of {@link List#of} come back as ordinary ones. */
  @Override
  public Serializer getDefaultSerializer(Class type) {
    if (type.getPackageName().equals("java.util") && !Modifier.isPublic(type.getModifiers())) {
      if (Collection.class.isAssignableFrom(type)) {
        return collection(Set.class.isAssignableFrom(type) ? LinkedHashSet::new : ArrayList::new);
      }
      if (Map.class.isAssignableFrom(type)) {
        return new MapSerializer() {
          @Override
          protected Map create(Kryo kryo, Input input, Class<Map> type) {
            return new LinkedHashMap<>();
          }
        };
      }
    }
    return super.getDefaultSerializer(type);
  }

  @Override
  protected Serializer newDefaultSerializer(Class type) {
    if (Serializable.class.isAssignableFrom(type) && !REGISTERED.contains(type)) {
      return new JavaSerializer();
    }
    return type.isRecord() ? new RecordSerializer(type) : super.newDefaultSerializer(type);
  }

  private static Serializer collection(Supplier<Collection<Object>> empty) {
    return new CollectionSerializer() {
      @Override
      protected Collection create(Kryo kryo, Input input, Class<Collection> type) {
        return empty.get();
      }
    };
  }
}
