package org.layeredfmm;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.engine.LocalEngine;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

/**
 * One geometry, ready for any number of sets of moments: the matrix-vector product of an iterative
 * solver. It keeps the trees. Within {@link Settings#planMemory}, it also keeps the pairs of boxes,
 * the tables and the near field that the first {@link #apply} builds. Any number of threads may
 * apply it at once, and each result has the bits of a fresh solve.
 */
public final class Plan {
  private final LocalEngine engine;
  private final AtomicLong unreportedNanos;

  Plan(Medium medium, Points sources, @Nullable Points targets, Settings settings) {
    long started = System.nanoTime();
    engine = new LocalEngine(medium, sources, targets, settings);
    unreportedNanos = new AtomicLong(System.nanoTime() - started);
  }

  /**
   * The fields of these moments, one for each source and in the sources' order. The time in the
   * first result's statistics includes that of planning.
   */
  public Fields apply(Moments moments) {
    return apply(moments, Progress.NONE);
  }

  /** The same, with reports of progress. */
  public Fields apply(Moments moments, Progress progress) {
    return engine.apply(moments, progress, unreportedNanos.getAndSet(0));
  }

  /**
   * The fields of several sets of moments, in their order. The sets share their first pass, which
   * takes less time for each. A result may differ from that of {@link #apply} in digits beyond the
   * tolerance.
   */
  public List<Fields> applyAll(List<Moments> sets) {
    return applyAll(sets, Progress.NONE);
  }

  /** The same, with reports of progress. */
  public List<Fields> applyAll(List<Moments> sets, Progress progress) {
    return engine.applyAll(List.copyOf(sets), progress, unreportedNanos.getAndSet(0));
  }
}
