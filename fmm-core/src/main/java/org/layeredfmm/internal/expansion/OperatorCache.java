package org.layeredfmm.internal.expansion;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Operator tables shared by the threads of a job. Past a memory budget the least recently used ones
 * go. A table depends on its key alone, so results do not depend on what is cached.
 */
public final class OperatorCache {
  /** A table that knows its size. */
  public interface Table {
    long bytes();
  }

  private static final class Slot {
    @Nullable Table table;
    long counted;
  }

  private final long budget;
  private final Map<Record, Slot> slots = new LinkedHashMap<>(256, 0.75f, true);
  private long used;

  /** A cache of an eighth of the heap. */
  public OperatorCache() {
    this(Runtime.getRuntime().maxMemory() / 8);
  }

  OperatorCache(long budget) {
    this.budget = budget;
  }

  /** The table for a key. Threads that want the same missing table wait for one to build it. */
  public <T extends Table> T get(Record key, Class<T> type, Supplier<T> builder) {
    Slot slot;
    synchronized (this) {
      slot = slots.computeIfAbsent(key, missing -> new Slot());
    }
    synchronized (slot) {
      Table table = slot.table;
      if (table == null) {
        table = builder.get();
        slot.table = table;
        account(key, slot, table.bytes());
      }
      return type.cast(table);
    }
  }

  private synchronized void account(Record key, Slot slot, long bytes) {
    if (slot.equals(slots.get(key))) {
      slot.counted = bytes;
      used += bytes;
    }
    for (Iterator<Slot> oldest = slots.values().iterator(); used > budget; oldest.remove()) {
      used -= oldest.next().counted;
    }
  }
}
