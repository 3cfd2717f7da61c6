package org.layeredfmm.internal.cache;

import java.util.function.Supplier;

/** The translation tables of a job, of several kinds and in one budget. */
public final class OperatorCache {
  /** A table that knows its size. */
  public interface Table {
    long bytes();
  }

  private static final int HEAP_PARTS = 8;

  private final BoundedCache<Record, Table> tables = new BoundedCache<>(HEAP_PARTS);

  /** The table for a key, which must name all that the table depends on. */
  public <T extends Table> T get(Record key, Class<T> type, Supplier<T> builder) {
    return type.cast(
        tables.get(
            key,
            missing -> {
              Table table = builder.get();
              tables.charge(table.bytes());
              return table;
            }));
  }
}
