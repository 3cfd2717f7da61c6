package org.layeredfmm.spark.internal.transport;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.spark.Dipoles;
import scala.Tuple2;

/** Classes that no serializer has been told of, in sessions that could not write them. */
class TransportTest {
  private static final int MESSAGES = 12;

  private record Message(
      int number, Payload payload, List<String> list, Set<Long> set, Map<String, Restored> map) {
    static Message of(int number) {
      return new Message(
          number,
          new Payload(new Random(number).doubles(1000L * number).toArray()),
          List.of("a", "b", "c"),
          Set.of(7L),
          Map.of("key", new Restored()));
    }

    void assertWhole() {
      assertArrayEquals(of(number).payload.values, payload.values);
      assertEquals(List.of("a", "b", "c"), list);
      assertEquals(Set.of(7L), set);
      assertTrue(map.get("key").ready);
    }
  }

  private static final class Payload {
    final double[] values;

    Payload(double[] values) {
      this.values = values;
    }
  }

  private static final class Restored implements Serializable {
    private static final long serialVersionUID = 1L;

    transient boolean ready = true;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      ready = true;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
  void everyWayOfTravelKeepsAMessageWhole(String serializer) {
    SparkConf conf =
        Dipoles.conf("local[2]")
            .set("spark.serializer", "org.apache.spark.serializer." + serializer)
            .set("spark.kryo.registrationRequired", "true")
            .remove("spark.kryo.registrator")
            .remove("spark.shuffle.sort.bypassMergeThreshold")
            .set("spark.memory.fraction", "0.000001"); // caches and broadcasts go to the disk
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      List<Integer> numbers = IntStream.range(0, MESSAGES).boxed().toList();
      JavaRDD<Message> made = spark.parallelize(numbers, 3).map(Message::of);
      JavaRDD<Message> sent =
          Transport.shuffle(made.mapToPair(m -> new Tuple2<>(m.number, m)), MESSAGES);
      try (Cached<Message> cached = new Cached<>("messages", sent)) {
        List<Message> all = Transport.collect(cached.rdd());
        assertEquals(numbers, all.stream().map(Message::number).toList());
        all.forEach(Message::assertWhole);
        assertTrue(spark.sc().getRDDStorageInfo()[0].diskSize() > 0);

        Transport.take(cached.rdd(), 2).get(1).assertWhole();
        Message last = Transport.reduce(cached.rdd(), (a, b) -> a.number > b.number ? a : b);
        assertEquals(MESSAGES - 1, last.number);
        last.assertWhole();
      }
      assertEquals(Map.of(), spark.getPersistentRDDs());

      Shared<Message> shared = new Shared<>(spark, Message.of(5));
      Message fetched = Transport.take(made.map(unused -> shared.value()), 1).get(0);
      assertEquals(5, fetched.number);
      fetched.assertWhole();
    }
  }
}
