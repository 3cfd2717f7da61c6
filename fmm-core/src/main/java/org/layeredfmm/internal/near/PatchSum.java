package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.green.Separation;

/**
 * Adds one reaction component's field over blocks of pairs. An instance serves one thread.
 *
 * <p>The plane of ρ and the vertical distance is cut into dyadic shells around the singularity, and
 * each shell into twelve squares. Pairs wait in a queue for their square, or for a half of it if
 * the table has cut it, until a batch is full and can be evaluated in vector registers. A patch
 * that has served many pairs is divided further, since its parts have shorter series.
 */
public final class PatchSum {
  /** The points at one end of the pairs, with their moments or their fields. */
  static final class End {
    final double[] x;
    final double[] y;
    final double[] heights;
    private final double @Nullable [] electric;
    private final double @Nullable [] magnetic;

    End(
        double[] x,
        double[] y,
        double[] heights,
        double @Nullable [] electric,
        double @Nullable [] magnetic) {
      this.x = x;
      this.y = y;
      this.heights = heights;
      this.electric = electric;
      this.magnetic = magnetic;
    }

    double[] vectors(boolean isMagnetic) {
      return Objects.requireNonNull(isMagnetic ? magnetic : electric);
    }
  }

  /** A shell spans this many squares along each axis, the inner quarter being the next shell's. */
  private static final int SQUARES = 4;

  /** Sources are taken in tiles, so that a long range stays in the cache for all targets. */
  private static final int TILE = 512;

  /** For each dimension of the chart, this many quadratures cost less than a series. */
  private static final int FEW_PAIRS = 5;

  /** A patch is divided when it has served so many pairs for each part. */
  private static final int PAIRS_PER_PART = 384;

  /** Along an axis. With more, queues and series would no longer stay in the cache. */
  private static final int MOST_PARTS = 4;

  /** A series of less {@link Series#work} takes no longer than finding a pair's part. */
  private static final int LEAST_DIVIDED = 24;

  private final NearTables tables;
  private final Chart chart;
  private final End targets;
  private final End sources;
  private final PairBatch batch;

  // The factors of the two heights in the chart's y and v.
  private final double targetInY;
  private final double sourceInY;
  private final double sourceInV;

  private final double floor;
  private final int innermostShell;
  private final @Nullable PairQueue[] squares;
  private final List<PairQueue> queues = new ArrayList<>();
  private final BitSet singular = new BitSet();
  private @Nullable PairQueue full;

  /** If {@code reversed}, the chart is the reversed component's: its targets are our sources. */
  PatchSum(NearTables tables, Chart chart, boolean reversed, End targets, End sources, Tape tape) {
    this.tables = tables;
    this.chart = chart;
    this.targets = targets;
    this.sources = sources;
    batch = new PairBatch(tables, chart, reversed, targets, sources, tape);
    targetInY = chart.shareInY(!reversed);
    sourceInY = chart.shareInY(reversed);
    sourceInV = chart.mainIsTarget() != reversed ? 1 : 0;
    floor = chart.floor();
    innermostShell = Math.getExponent(Math.max(floor, Separation.SINGULAR));
    squares = new PairQueue[(Double.MAX_EXPONENT + 1 - innermostShell) * SQUARES * SQUARES];
  }

  /** Adds the field of sources [firstSource, sourceEnd) at targets [firstTarget, targetEnd). */
  public void add(int firstTarget, int targetEnd, int firstSource, int sourceEnd) {
    for (int tile = firstSource; tile < sourceEnd; tile += TILE) {
      Interruption.check();
      for (int target = firstTarget; target < targetEnd; target++) {
        for (int next = tile, end = Math.min(sourceEnd, tile + TILE); next < end; ) {
          next = route(target, next, end);
          attend();
        }
      }
    }
  }

  /** Evaluates the pairs that still wait. The fields are complete only after this. */
  public void finish() {
    // A queue that is cut here passes its pairs on to queues that join the end of the list.
    for (int i = 0; i < queues.size(); i++) {
      PairQueue queue = queues.get(i);
      if (queue.count > (queue.hasSeries() ? 0 : FEW_PAIRS * chart.dimensions())) {
        interpolate(queue);
      } else if (queue.count > 0 && !queue.patch.isExtinct()) {
        batch.integrate(queue);
      }
    }
  }

  /** Returns the targets that met a source at transmission distance zero, which was left out. */
  public BitSet singularTargets() {
    return singular;
  }

  /**
   * Queues pairs until a queue is full, and returns the next source. Leaving the rest to {@link
   * #attend} keeps this loop short, and in registers.
   */
  private int route(int target, int firstSource, int sourceEnd) {
    double x = targets.x[target];
    double y = targets.y[target];
    double baseY = targetInY * targets.heights[target];
    double baseV = (1 - sourceInV) * targets.heights[target];
    for (int source = firstSource; source < sourceEnd; source++) {
      double dx = x - sources.x[source];
      double dy = y - sources.y[source];
      double height = sources.heights[source];
      double rho = Math.sqrt(dx * dx + dy * dy);
      double heights = baseY + sourceInY * height;
      double vertical = floor + heights;
      if (rho + vertical < 2 * Separation.SINGULAR
          && Math.max(rho, vertical) < Separation.SINGULAR) {
        singular.set(target);
        continue;
      }
      // The larger of two integers needs no branch, which random pairs would mispredict.
      int shell = Math.max(Math.getExponent(rho), Math.getExponent(vertical));
      double perSide = powerOfTwo(-shell) * (SQUARES / 2.0);
      int column = (int) (rho * perSide);
      int row = (int) (vertical * perSide);
      int index = ((shell - innermostShell) * SQUARES + column) * SQUARES + row;
      PairQueue queue = squares[index];
      if (queue == null) {
        queue = square(index, 1 / perSide, column, row);
      }
      for (PairQueue.Division parts = queue.parts; parts != null; parts = queue.parts) {
        int place = parts.indexOf(rho, heights, baseV + sourceInV * height);
        PairQueue part = parts.queues[place];
        queue = part != null ? part : part(queue, parts, place);
      }
      queue.pairs[queue.count++] = PairQueue.pair(target, source);
      if (queue.count == BATCH) {
        full = queue;
        return source + 1;
      }
    }
    return sourceEnd;
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  private PairQueue square(int index, double side, int column, int row) {
    PairQueue queue = new PairQueue(Patch.square(chart, side, column, row));
    squares[index] = queue;
    queues.add(queue);
    return queue;
  }

  private PairQueue part(PairQueue whole, PairQueue.Division parts, int index) {
    Patch patch = whole.patch.part(parts.counts, parts.places(index));
    PairQueue queue = whole.hasSeries() ? new PairQueue(patch, whole) : new PairQueue(patch);
    parts.queues[index] = queue;
    queues.add(queue);
    return queue;
  }

  private void attend() {
    PairQueue queue = full;
    if (queue != null) {
      full = null;
      interpolate(queue);
      if (queue.hasSeries()) {
        divide(queue.fitted);
      }
    }
  }

  private void interpolate(PairQueue queue) {
    if (!queue.hasSeries()) {
      Fit fit = tables.fit(queue.patch);
      if (fit instanceof Fit.Cut cut) {
        cut(queue, cut.axis());
        return;
      }
      queue.setSeries((Series) fit);
    }
    if (queue.fitted.series().isZero()) {
      queue.count = 0;
    } else {
      batch.interpolate(queue);
    }
  }

  private void cut(PairQueue queue, int axis) {
    int[] counts = {1, 1, 1};
    counts[axis] = 2;
    queue.parts = new PairQueue.Division(queue.patch, counts);
    int count = queue.count;
    queue.count = 0;
    for (int i = 0; i < count; i++) {
      int source = PairQueue.source(queue.pairs[i]);
      route(PairQueue.target(queue.pairs[i]), source, source + 1);
      attend();
    }
  }

  /** Divides a fitted patch anew, if the pairs so far would have paid for finer parts. */
  private void divide(PairQueue queue) {
    queue.served += BATCH;
    PairQueue.Division old = queue.parts;
    int parts = old == null ? 1 : old.queues.length;
    if (queue.served % PAIRS_PER_PART != 0 || queue.series().work() < LEAST_DIVIDED) {
      return;
    }
    int[] counts = old == null ? new int[] {1, 1, 1} : old.counts.clone();
    for (int axis = 0; axis < AXES; axis++) {
      // A halving saves about a fifth of the degrees.
      int most = Math.min(MOST_PARTS, queue.series().highestDegree(axis) - 1);
      counts[axis] *= 2 * counts[axis] <= most ? 2 : 1;
    }
    int finer = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    if (finer > parts && queue.served >= (long) PAIRS_PER_PART * finer) {
      // The pairs that wait in the old parts stay there until the end.
      queue.parts = new PairQueue.Division(queue.patch, counts);
    }
  }
}
