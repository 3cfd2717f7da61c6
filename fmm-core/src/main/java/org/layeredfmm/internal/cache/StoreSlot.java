package org.layeredfmm.internal.cache;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The place in a plan's store for the near field of one sum, which is kept whole or not at all.
 *
 * @param key null if the near field is not to be kept
 * @param pairs counts its pairs of points
 */
public record StoreSlot(Store store, @Nullable Record key, DoubleSupplier pairs) {
  /** Keeps nothing. */
  public static final StoreSlot NONE = new StoreSlot(new Store(0), null, () -> 0);

  /** What an earlier application has left here. */
  public <T extends OperatorCache.Table> @Nullable T find(Class<T> type) {
    return key == null ? null : store.find(key, type);
  }

  /** The bytes that the near field may take; 0 if it is not expected to fit. */
  public long room(double bytesPerPair) {
    long room = key == null ? 0 : store.roomForNearFields();
    return room > 0 && room >= bytesPerPair * pairs.getAsDouble() ? room : 0;
  }

  /** Keeps a near field if it still fits. */
  public void offer(OperatorCache.Table table) {
    if (key != null) {
      store.offer(key, table);
    }
  }
}
