package org.layeredfmm.internal.cache;

import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a plan keeps from one application to the next, within a budget. Applications repeat in a
 * cycle, in which evicting the oldest entry would evict each just before its use. So the store
 * keeps what comes first. A heap that runs short may still take entries back, which costs only
 * time.
 */
public final class Store {
  private record Entry(SoftReference<OperatorCache.Table> table, long bytes) {}

  /** A near field saves the least time for its size, so it leaves this share to the rest. */
  private static final double RESERVED = 0.25;

  private final long budget;
  private final Map<Record, Entry> entries = new HashMap<>();
  private long taken;

  /** The budget is in bytes. */
  public Store(long budget) {
    this.budget = budget;
  }

  /** The kept table for a key, or a new one, which is kept if it fits. */
  public <T extends OperatorCache.Table> T get(Record key, Class<T> type, Supplier<T> builder) {
    T table = find(key, type);
    if (table == null) {
      table = builder.get();
      offer(key, table);
    }
    return table;
  }

  synchronized <T extends OperatorCache.Table> @Nullable T find(Record key, Class<T> type) {
    Entry entry = entries.get(key);
    OperatorCache.Table table = entry == null ? null : entry.table.get();
    if (entry != null && table == null) {
      entries.remove(key);
      taken -= entry.bytes;
    }
    return type.cast(table);
  }

  void offer(Record key, OperatorCache.Table table) {
    long bytes = table.bytes();
    synchronized (this) {
      if (bytes <= budget - taken && !entries.containsKey(key)) {
        entries.put(key, new Entry(new SoftReference<>(table), bytes));
        taken += bytes;
      }
    }
  }

  /** The bytes that near fields may still take. */
  synchronized long roomForNearFields() {
    return Math.max(0, (long) ((1 - RESERVED) * budget) - taken);
  }

  /** The bytes that are kept. */
  public synchronized long bytes() {
    return taken;
  }
}
