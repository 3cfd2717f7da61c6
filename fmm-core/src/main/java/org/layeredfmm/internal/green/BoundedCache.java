package org.layeredfmm.internal.green;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * A thread-safe cache of values that can be made again bit for bit, so that it may simply forget
 * them all when they outgrow its budget.
 */
public final class BoundedCache<K, V> {
  private final ConcurrentHashMap<K, V> values = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final long budget;

  /** Creates a cache that may take one part in so many of the heap. */
  public BoundedCache(int heapParts) {
    budget = Runtime.getRuntime().maxMemory() / heapParts;
  }

  /** Returns the value of a key, making it if need be. Two threads may both make it. */
  public V get(K key, Function<K, V> maker) {
    V known = values.get(key);
    if (known != null) {
      return known;
    }
    V made = maker.apply(key);
    known = values.putIfAbsent(key, made);
    return known == null ? made : known;
  }

  /** Records memory that a value has taken. */
  public void charge(long taken) {
    if (bytes.addAndGet(taken) > budget) {
      values.clear();
      bytes.set(taken);
    }
  }
}
