package org.layeredfmm.internal.cache;

import java.util.function.Supplier;

/** The translation tables of a job, of several kinds and in one budget. */
public final class OperatorCache {
  /** A table that knows its size. */
  public interface Table {
    long bytes();
  }

  private static final int HEAP_PARTS = 8;

  private final BoundedCache<Record, Table> tables = new BoundedCache<>(HEAP_PARTS, Table::bytes);

  private final Store store;
  private final Rooms rooms = new Rooms();

  /** A cache for one solve. */
  public OperatorCache() {
    this(0);
  }

  /** A cache for a plan, which may keep so many bytes more. */
  public OperatorCache(long planBytes) {
    store = new Store(planBytes);
  }

  public Rooms rooms() {
    return rooms;
  }

  public Store store() {
    return store;
  }

  /** A table that one solve uses once: it is built, unless a plan has kept it. */
  public <T extends Table> T keep(Record key, Class<T> type, Supplier<T> builder) {
    return store.get(key, type, builder);
  }

  /** The table for a key, which must name all that the table depends on. */
  public <T extends Table> T get(Record key, Class<T> type, Supplier<T> builder) {
    return get(key, BoundedCache.RECURRING, type, builder);
  }

  /** The same for a table that is asked for only so many times. */
  public <T extends Table> T get(Record key, int uses, Class<T> type, Supplier<T> builder) {
    return type.cast(tables.get(key, uses, missing -> builder.get()));
  }
}
