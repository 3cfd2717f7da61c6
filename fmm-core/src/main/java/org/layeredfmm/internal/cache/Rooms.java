package org.layeredfmm.internal.cache;

import java.lang.ref.SoftReference;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Lends the working memory of one task to the next. No result may depend on what a room holds from
 * before. A heap that runs short takes idle rooms back. Thread-safe.
 */
public final class Rooms {
  private final Map<Class<?>, Deque<SoftReference<Object>>> idle = new ConcurrentHashMap<>();

  /** Does some work with the arrays that other tasks have given back. */
  public void recycle(Consumer<Recycler> work) {
    use(Recycler.class, Recycler::new, work);
  }

  /** Does some work in an idle room of a type, or in a new one. */
  public <T> void use(Class<T> type, Supplier<T> maker, Consumer<T> work) {
    Deque<SoftReference<Object>> rooms =
        idle.computeIfAbsent(type, absent -> new ConcurrentLinkedDeque<>());
    SoftReference<Object> last = rooms.poll();
    T found = last == null ? null : type.cast(last.get());
    T room = found == null ? maker.get() : found;
    work.accept(room);
    rooms.push(new SoftReference<>(room));
  }
}
