package org.layeredfmm.spark.internal.transport;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.serializer.DeserializationStream;
import org.apache.spark.serializer.SerializationStream;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Holds a value that {@link BlockKryo} writes when the session's serializer asks for its bytes.
 * Until then it is the object itself, so a cache in memory pays nothing.
 *
 * <p>It travels in Spark's {@link SerializableWritable}, which every session can write: even one
 * whose Kryo requires registration and has never heard of us. That class hands over Java's object
 * streams, on which Kryo cannot read past the envelope's end.
 */
final class Envelope<T> implements Writable {
  private static final ClassTag<Object> ANY = ClassTag$.MODULE$.AnyRef();

  private @Nullable T value;

  private Envelope() {}

  static <T> SerializableWritable<Envelope<T>> seal(T value) {
    Envelope<T> envelope = new Envelope<>();
    envelope.value = value;
    return new SerializableWritable<>(envelope);
  }

  static <T> JavaRDD<SerializableWritable<Envelope<T>>> sealAll(JavaRDD<T> elements) {
    return Mapped.of(elements, Envelope::seal);
  }

  static <T> T open(SerializableWritable<Envelope<T>> sealed) {
    return Objects.requireNonNull(sealed.value().value);
  }

  @Override
  public void write(DataOutput out) {
    try (SerializationStream stream =
        BlockSerializer.IN_THIS_JVM
            .newInstance()
            .serializeStream(CloseShieldOutputStream.wrap((OutputStream) out))) {
      stream.writeObject(value, ANY);
    }
  }

  @Override
  @SuppressWarnings("unchecked") // what was written
  public void readFields(DataInput in) {
    try (DeserializationStream stream =
        BlockSerializer.IN_THIS_JVM
            .newInstance()
            .deserializeStream(CloseShieldInputStream.wrap((InputStream) in))) {
      value = (T) stream.readObject(ANY);
    }
  }
}
