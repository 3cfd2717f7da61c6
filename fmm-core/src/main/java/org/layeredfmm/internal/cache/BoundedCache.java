package org.layeredfmm.internal.cache;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of values that can be made again bit for bit, so that it may simply forget
 * them all when they outgrow its budget.
 */
public final class BoundedCache<K, V> {
  private final ConcurrentHashMap<K, Slot> slots = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final long budget;

  /** Creates a cache that may take one part in so many of the heap. */
  public BoundedCache(int heapParts) {
    budget = Runtime.getRuntime().maxMemory() / heapParts;
  }

  /** Returns the value of a key. One thread makes it if need be, while others wait for it. */
  public V get(K key, Function<K, V> maker) {
    Slot slot = slots.get(key);
    if (slot == null) {
      slot = slots.computeIfAbsent(key, absent -> new Slot());
    }
    V known = slot.value;
    return known != null ? known : slot.make(key, maker);
  }

  /** Records memory that a value has taken. */
  public void charge(long taken) {
    if (bytes.addAndGet(taken) > budget) {
      slots.clear();
      bytes.set(taken);
    }
  }

  private final class Slot {
    private volatile @Nullable V value;

    synchronized V make(K key, Function<K, V> maker) {
      V made = value;
      if (made == null) {
        Interruption.check();
        made = maker.apply(key);
        value = made;
      }
      return made;
    }
  }
}
