package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.CellKernel.COORDINATES;
import static org.layeredfmm.internal.simd.CellKernel.WIDTH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.simd.CellKernel;
import org.layeredfmm.internal.stack.Separation;

/**
 * Sorts pairs into the patches of a table, and evaluates them there.
 *
 * <p>The plane of ρ and the vertical distance is cut into dyadic shells around the singularity, and
 * each shell into twelve squares. Pairs wait in a queue for their square, or for a half of it if
 * the table has cut it, until a batch is full and can be evaluated in vector registers. A patch
 * that has served many pairs is divided further, since its parts have shorter series.
 */
final class PatchSum implements NearPairs {
  /** The innermost shell that has pairs. Some of its own count as at distance zero. */
  private static final int SINGULAR_SHELL = Math.getExponent(Separation.SINGULAR);

  /** For each dimension of the chart, this many quadratures cost less than a series. */
  private static final int FEW_PAIRS = 5;

  /** A patch is divided when it has served so many pairs for each part. */
  private static final int PAIRS_PER_PART = 2048;

  /** With more, queues and series would no longer stay in the cache. */
  private static final int MOST_PARTS = 64;

  /** A series of less {@link Series#work} takes no longer than finding a pair's part. */
  private static final int LEAST_DIVIDED = 40;

  private final NearTables tables;
  private final Chart chart;
  private final boolean mutual;
  private final PairEnd targets;
  private final PairEnd sources;
  private final PairBatch batch;

  private final int cells;
  private final Map<Integer, PairQueue> squares = new HashMap<>();
  private final PairQueues queues;
  private final Recycler arrays = new Recycler();
  private final BitSet singular = new BitSet();
  private final double[] tile = new double[CellKernel.KEYS + WIDTH];
  private final double[] target = new double[COORDINATES];

  /** If {@code reversed}, the chart is the reversed component's: its targets are our sources. */
  PatchSum(
      NearTables tables,
      Chart chart,
      boolean reversed,
      boolean mutual,
      PairEnd targets,
      PairEnd sources,
      Consumer<EvaluatedBatches> sink) {
    this.tables = tables;
    this.chart = chart;
    this.mutual = mutual;
    this.targets = targets;
    this.sources = sources;
    cells = Cells.count(chart);
    queues = new PairQueues(cells);
    batch = new PairBatch(tables, chart, reversed, targets, sources, sink);
  }

  @Override
  public void add(int firstTarget, int targetEnd, int[] members, int count) {
    for (int j = 0; j < count; j++) {
      for (int axis = 0; axis < COORDINATES; axis++) {
        tile[axis * WIDTH + j] = sources.coordinates[COORDINATES * members[j] + axis];
      }
    }
    // The members that are targets too follow each other, and those past a target are left out.
    int leftFrom = mutual ? firstWithin(members, count, firstTarget, targetEnd) : count;
    int leftEnd = leftFrom;
    while (leftEnd < count && members[leftEnd] >= firstTarget && members[leftEnd] < targetEnd) {
      leftEnd++;
    }
    for (int i = firstTarget; i < targetEnd; i++) {
      while (leftFrom < leftEnd && members[leftFrom] <= i) {
        leftFrom++;
      }
      System.arraycopy(targets.coordinates, COORDINATES * i, target, 0, COORDINATES);
      target[PairEnd.IN_Y] += chart.floor();
      CellKernel.locate(tile, count, target, cells);
      queues.lookUp(tile, count);
      enqueue(i, members, 0, leftFrom);
      enqueue(i, members, leftEnd, count);
    }
  }

  private static int firstWithin(int[] members, int count, int start, int end) {
    int column = 0;
    while (column < count && (members[column] < start || members[column] >= end)) {
      column++;
    }
    return column;
  }

  private void enqueue(int target, int[] members, int first, int end) {
    for (int j = queues.enqueue(target, members, first, end);
        j < end;
        j = queues.enqueue(target, members, j + 1, end)) {
      route(target, members[j], queues.lookedUp(j));
    }
  }

  @Override
  public void addPair(int target, int source) {
    route(target, source, null);
  }

  @Override
  public BitSet finish() {
    // A queue that is cut here passes its pairs on to queues that join the end of the list.
    for (int i = 0; i < queues.all.size(); i++) {
      PairQueue queue = queues.all.get(i);
      int count = queues.count(queue);
      if (count > (queue.hasSeries() ? 0 : FEW_PAIRS * chart.dimensions())) {
        interpolate(queue);
      } else if (count > 0 && !queue.patch.isExtinct()) {
        batch.integrate(queue, queues.pairs, count);
      }
    }
    return singular;
  }

  /** Queues any pair, and evaluates its queue if that is then full. */
  private void route(int target, int source, @Nullable PairQueue ofCell) {
    PairQueue queue = ofCell != null && ofCell.parts == null ? ofCell : find(target, source);
    if (queue == null) {
      singular.set(target);
      if (mutual) {
        singular.set(source);
      }
    } else if (queues.add(queue, target, source)) {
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
    double[] pair = targets.inChart(target, sources, source);
    double vertical = chart.floor() + pair[Chart.Y];
    if (Math.max(pair[Chart.RHO], vertical) < Separation.SINGULAR) {
      return null;
    }
    double key = CellKernel.key(pair[Chart.RHO], vertical, pair[Chart.V], cells);
    int shell = Math.getExponent(key);
    PairQueue queue = queues.known(key);
    if (queue == null) {
      queue = square(shell, Cells.square(queues.cell(key)));
    }
    while (queue.parts != null && queue.parts.keepsCells) {
      queue = part(queue.parts, queue.cells.middle(queues.cell(key)));
    }
    if (shell > SINGULAR_SHELL) {
      queues.note(key, queue);
    }
    while (queue.parts != null) {
      queue = part(queue.parts, pair);
    }
    return queue;
  }

  private PairQueue square(int shell, int square) {
    int index = shell * Cells.SQUARES * Cells.SQUARES + square;
    PairQueue queue = squares.get(index);
    if (queue == null) {
      Cells ofShell = new Cells(chart, shell);
      queue = new PairQueue(queues, ofShell, ofShell.patchOfSquare(square), null);
      squares.put(index, queue);
    }
    return queue;
  }

  private PairQueue part(PairQueue.Division parts, double[] point) {
    int index = parts.indexOf(point);
    PairQueue queue = parts.queues[index];
    return queue != null ? queue : parts.newQueue(index, queues);
  }

  private void interpolate(PairQueue queue) {
    if (!queue.hasSeries()) {
      Fit fit = tables.fit(queue.patch, arrays);
      if (fit instanceof Fit.Cut cut) {
        cut(queue, cut.axis());
        return;
      }
      queue.setSeries((Series) fit);
    }
    if (!queue.wholeSeries().isZero()) {
      batch.interpolate(queue, queues.pairs, queues.count(queue));
    }
    queues.clear(queue);
  }

  private void cut(PairQueue queue, int axis) {
    int[] counts = {1, 1, 1};
    counts[axis] = 2;
    int end = queue.start() + queues.count(queue);
    queues.divert(queue, new PairQueue.Division(queue, counts));
    queues.clear(queue);
    for (int at = queue.start(); at < end; at++) {
      addPair(PairQueues.target(queues.pairs[at]), PairQueues.source(queues.pairs[at]));
    }
  }

  /** Divides a fitted patch anew, if the pairs so far would have paid for finer parts. */
  private void divide(PairQueue queue) {
    queue.served += BATCH;
    PairQueue.Division old = queue.parts;
    int parts = old == null ? 1 : old.queues.length;
    Series series = queue.wholeSeries();
    if (queue.served % PAIRS_PER_PART != 0
        || parts == MOST_PARTS
        || series.work() < LEAST_DIVIDED) {
      return;
    }
    int[] counts = old == null ? new int[] {1, 1, 1} : old.counts.clone();
    int finer = 1;
    for (int axis = 0; axis < AXES; axis++) {
      // A halving saves about a fifth of the degrees.
      int most = 2 * (series.highestDegree(axis) - 2);
      counts[axis] *=
          2 * counts[axis] <= most && queue.cells.fit(queue.patch, axis, 2 * counts[axis]) ? 2 : 1;
      finer *= counts[axis];
    }
    if (finer > parts && finer <= MOST_PARTS && queue.served >= (long) PAIRS_PER_PART * finer) {
      PairQueue.Division division = new PairQueue.Division(queue, counts);
      queues.divert(queue, division);
      for (int i = 0; old != null && i < old.queues.length; i++) {
        PairQueue part = old.queues[i];
        if (part != null) {
          queues.divert(part, division);
        }
      }
    }
  }
}
