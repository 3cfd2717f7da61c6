package org.layeredfmm.internal.cache;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe cache of values that can be made again bit for bit, so that it may simply forget
 * them all when they outgrow its budget.
 */
public final class BoundedCache<K, V> {
  /** The number of uses of a value that may be asked for any number of times. */
  public static final int RECURRING = Integer.MAX_VALUE;

  private final ConcurrentHashMap<K, Slot> slots = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private final long budget;
  private final ToLongFunction<V> sizeOf;

  /** Creates a cache that may take one part in so many of the heap, by its values' bytes. */
  public BoundedCache(int heapParts, ToLongFunction<V> sizeOf) {
    budget = Runtime.getRuntime().maxMemory() / heapParts;
    this.sizeOf = sizeOf;
  }

  /** Returns the value of a key. One thread makes it if need be, while others wait for it. */
  public V get(K key, Function<K, V> maker) {
    return get(key, RECURRING, maker);
  }

  /**
   * The same, and forgets the value once it has been asked for so many times. A value that lives on
   * must be copied by the collector, into memory that the process has never touched.
   */
  public V get(K key, int uses, Function<K, V> maker) {
    Slot slot = slots.get(key);
    if (slot == null) {
      slot = slots.computeIfAbsent(key, absent -> new Slot());
    }
    V known = slot.value;
    V value = known != null ? known : slot.make(key, maker);
    if (uses != RECURRING && slot.asked.incrementAndGet() >= uses && slots.remove(key, slot)) {
      bytes.addAndGet(-slot.size);
    }
    return value;
  }

  private void charge(long taken) {
    if (bytes.addAndGet(taken) > budget) {
      slots.clear();
      bytes.set(taken);
    }
  }

  private final class Slot {
    private final AtomicInteger asked = new AtomicInteger();
    private long size;
    private volatile @Nullable V value;

    synchronized V make(K key, Function<K, V> maker) {
      V made = value;
      if (made == null) {
        Interruption.check();
        made = maker.apply(key);
        size = sizeOf.applyAsLong(made);
        value = made;
        charge(size);
      }
      return made;
    }
  }
}
