package org.layeredfmm.spark.internal.transport;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;

/** Writes a record's components. Spark's version of Kryo is older than records. */
final class RecordSerializer extends Serializer<Object> {
  private final Method[] accessors;
  private final Constructor<?> constructor;

  RecordSerializer(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new KryoException(e);
    }
    AccessibleObject.setAccessible(accessors, true);
    constructor.setAccessible(true);
  }

  @Override
  public void write(Kryo kryo, Output output, Object value) {
    try {
      for (Method accessor : accessors) {
        kryo.writeClassAndObject(output, accessor.invoke(value));
      }
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<Object> type) {
    Object[] components = new Object[accessors.length];
    Arrays.setAll(components, i -> kryo.readClassAndObject(input));
    try {
      return constructor.newInstance(components);
    } catch (ReflectiveOperationException e) {
      throw new KryoException(e);
    }
  }
}
