package org.layeredfmm.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/** A parallel map on threads of its own, which starts its tasks in order. */
public final class Workers {
  private Workers() {}

  /** Works on all items, as {@link #map} does. */
  public static <T> void forEach(List<T> items, int threads, Consumer<T> work) {
    List<T> unused =
        map(
            items,
            threads,
            item -> {
              work.accept(item);
              return item;
            });
  }

  /** The results in the order of the items. A task's exception is thrown here as it is. */
  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
    if (threads == 1 || items.size() < 2) {
      return items.stream().map(work).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
    try {
      List<Future<R>> futures =
          items.stream().map(item -> pool.submit(() -> work.apply(item))).toList();
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (ExecutionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failure);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the solve was interrupted");
    } finally {
      pool.shutdownNow();
    }
  }
}
