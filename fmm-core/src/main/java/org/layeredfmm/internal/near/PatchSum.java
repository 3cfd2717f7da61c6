package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Tape;
import org.layeredfmm.internal.stack.Separation;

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

  /** The innermost shell that has pairs. Some of its own count as at distance zero. */
  private static final int SINGULAR_SHELL = Math.getExponent(Separation.SINGULAR);

  /** Stands for the cells of a shell that has had no pair. */
  private static final @Nullable PairQueue[] UNMET = new PairQueue[Cells.MOST];

  /** Sources are taken in tiles, so that a long range stays in the cache for all targets. */
  private static final int TILE = 512;

  /** For each dimension of the chart, this many quadratures cost less than a series. */
  private static final int FEW_PAIRS = 5;

  /** A patch is divided when it has served so many pairs for each part. */
  private static final int PAIRS_PER_PART = 384;

  /** With more, queues and series would no longer stay in the cache. */
  private static final int MOST_PARTS = 64;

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
  private final double targetInV;
  private final double sourceInV;

  private final double floor;
  private final Map<Integer, PairQueue> squares = new HashMap<>();

  /** By shell and cell: the smallest patch that is known to hold it. */
  private final @Nullable PairQueue[][] byCell =
      new PairQueue[Double.MAX_EXPONENT + 1 - SINGULAR_SHELL][];

  private final List<PairQueue> queues = new ArrayList<>();
  private final BitSet singular = new BitSet();

  /** For each source of a tile, what {@link #byCell} holds of its pair with the target in hand. */
  private final @Nullable PairQueue[] known = new PairQueue[TILE];

  /** If {@code reversed}, the chart is the reversed component's: its targets are our sources. */
  PatchSum(NearTables tables, Chart chart, boolean reversed, End targets, End sources, Tape tape) {
    this.tables = tables;
    this.chart = chart;
    this.targets = targets;
    this.sources = sources;
    batch = new PairBatch(tables, chart, reversed, targets, sources, tape);
    targetInY = chart.shareInY(!reversed);
    sourceInY = chart.shareInY(reversed);
    targetInV = chart.shareInV(!reversed);
    sourceInV = chart.shareInV(reversed);
    floor = chart.floor();
    Arrays.fill(byCell, UNMET);
  }

  /** Adds the field of sources [firstSource, sourceEnd) at targets [firstTarget, targetEnd). */
  public void add(int firstTarget, int targetEnd, int firstSource, int sourceEnd) {
    for (int tile = firstSource; tile < sourceEnd; tile += TILE) {
      Interruption.check();
      int count = Math.min(TILE, sourceEnd - tile);
      for (int target = firstTarget; target < targetEnd; target++) {
        lookUp(target, tile, count);
        for (int j = enqueue(target, tile, 0, count);
            j < count;
            j = enqueue(target, tile, j + 1, count)) {
          route(target, tile + j, known[j]);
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
   * Looks up the cells of a target's pairs. Apart from the stores into the queues, this loop lets
   * the processor work on many pairs at once.
   */
  private void lookUp(int target, int firstSource, int count) {
    for (int j = 0; j < count; j++) {
      int source = firstSource + j;
      double rho = rho(target, source);
      double vertical = floor + y(target, source);
      int shell = Math.max(Math.getExponent(rho), Math.getExponent(vertical));
      int cell = Cells.of(shell, rho, vertical, v(target, source));
      known[j] = shell > SINGULAR_SHELL ? byCell[shell - SINGULAR_SHELL][cell] : null;
    }
  }

  private double rho(int target, int source) {
    double dx = targets.x[target] - sources.x[source];
    double dy = targets.y[target] - sources.y[source];
    return Math.sqrt(dx * dx + dy * dy);
  }

  private double y(int target, int source) {
    return targetInY * targets.heights[target] + sourceInY * sources.heights[source];
  }

  private double v(int target, int source) {
    return targetInV * targets.heights[target] + sourceInV * sources.heights[source];
  }

  /** Queues the pairs that have been looked up, from one of them on, until one needs more. */
  private int enqueue(int target, int firstSource, int first, int count) {
    for (int j = first; j < count; j++) {
      PairQueue queue = known[j];
      if (queue == null || queue.parts != null || queue.count == BATCH - 1) {
        return j;
      }
      queue.pairs[queue.count++] = PairQueue.pair(target, firstSource + j);
    }
    return count;
  }

  /** Queues any pair, and evaluates its queue if that is then full. */
  private void route(int target, int source, @Nullable PairQueue ofCell) {
    PairQueue queue = ofCell != null && ofCell.parts == null ? ofCell : find(target, source);
    if (queue == null) {
      singular.set(target);
      return;
    }
    queue.pairs[queue.count++] = PairQueue.pair(target, source);
    if (queue.count == BATCH) {
      interpolate(queue);
      if (queue.hasSeries()) {
        divide(queue.fitted);
      }
    }
  }

  /**
   * Descends to the queue of a pair, and notes how far that holds for all of its cell. A pair at
   * distance zero has none.
   */
  private @Nullable PairQueue find(int target, int source) {
    double[] pair = {rho(target, source), y(target, source), v(target, source)};
    double vertical = floor + pair[Chart.Y];
    double distance = Math.max(pair[Chart.RHO], vertical);
    if (distance < Separation.SINGULAR) {
      return null;
    }
    int shell = Math.getExponent(distance);
    int cell = Cells.of(shell, pair[Chart.RHO], vertical, pair[Chart.V]);
    int place = shell - SINGULAR_SHELL;
    PairQueue queue = byCell[place][cell];
    if (queue == null) {
      queue = square(shell, Cells.square(cell));
    }
    while (queue.parts != null && queue.parts.keepsCells) {
      queue = part(queue.parts, queue.cells.middle(cell));
    }
    byCell[place][cell] = queue;
    while (queue.parts != null) {
      queue = part(queue.parts, pair);
    }
    return queue;
  }

  private PairQueue square(int shell, int square) {
    int place = shell - SINGULAR_SHELL;
    int index = place * Cells.SQUARES * Cells.SQUARES + square;
    PairQueue queue = squares.get(index);
    if (queue == null) {
      Cells cells = new Cells(chart, shell);
      if (byCell[place] == UNMET) {
        byCell[place] = new PairQueue[cells.count()];
      }
      queue = new PairQueue(cells, cells.patchOfSquare(square), null);
      squares.put(index, queue);
      queues.add(queue);
    }
    return queue;
  }

  private PairQueue part(PairQueue.Division parts, double[] point) {
    int index = parts.indexOf(point);
    PairQueue queue = parts.queues[index];
    if (queue == null) {
      queue = parts.newQueue(index);
      queues.add(queue);
    }
    return queue;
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
    queue.parts = new PairQueue.Division(queue, counts);
    int count = queue.count;
    queue.count = 0;
    for (int i = 0; i < count; i++) {
      route(PairQueue.target(queue.pairs[i]), PairQueue.source(queue.pairs[i]), null);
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
      int most = 2 * (queue.series().highestDegree(axis) - 2);
      counts[axis] *=
          2 * counts[axis] <= most && queue.cells.fit(queue.patch, axis, 2 * counts[axis]) ? 2 : 1;
    }
    int finer = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    if (finer > parts && finer <= MOST_PARTS && queue.served >= (long) PAIRS_PER_PART * finer) {
      queue.parts = new PairQueue.Division(queue, counts);
      // The pairs that wait in the old parts stay there until the end.
      for (int i = 0; old != null && i < old.queues.length; i++) {
        PairQueue part = old.queues[i];
        if (part != null) {
          part.parts = queue.parts;
        }
      }
    }
  }
}
