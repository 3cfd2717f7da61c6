package org.layeredfmm.internal.cache;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoundedCacheTest {
  private final AtomicInteger made = new AtomicInteger();

  @Test
  void aValueIsForgottenAfterItsLastUse() {
    BoundedCache<String, Integer> cache = new BoundedCache<>(1, value -> 1);

    assertEquals(
        List.of(1, 1, 2, 2, 3),
        Stream.generate(() -> cache.get("key", 2, key -> made.incrementAndGet()))
            .limit(5)
            .toList());
  }

  @Test
  void forgottenValuesLeaveTheirRoomToThoseThatRecur() {
    long third = Runtime.getRuntime().maxMemory() / 3;
    BoundedCache<Integer, Integer> cache = new BoundedCache<>(1, value -> third);
    cache.get(0, key -> made.incrementAndGet());

    for (int once = 1; once < 10; once++) {
      cache.get(once, 1, key -> key);
    }
    assertEquals(1, cache.get(0, key -> made.incrementAndGet()));

    for (int recurring = 1; recurring < 4; recurring++) {
      cache.get(recurring, key -> key);
    }
    assertEquals(2, cache.get(0, key -> made.incrementAndGet()));
  }
}
