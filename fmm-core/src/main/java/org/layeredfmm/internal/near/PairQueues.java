package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.simd.CellKernel;

/**
 * The pairs that wait in all queues of one sum, and the smallest patch that is known to hold each
 * cell. Both are flat arrays, so that queueing a pair takes a few instructions.
 */
final class PairQueues {
  /** The number of no queue. Like that of a divided one, it always seems about to be full. */
  private static final int UNKNOWN = 0;

  private static final int LAST = BATCH - 1;

  /** A batch for each number. */
  long[] pairs = new long[2 * BATCH];

  /** By number, less one. */
  final List<PairQueue> all = new ArrayList<>();

  /** By number: where the next pair goes. */
  private int[] next = {LAST, LAST};

  private final int cells;
  private final int droppedBits;

  /** By the leading bits of a key, less {@link #firstCell}: the number of its queue. */
  private int[] byCell = {};

  private int firstCell;

  /** For each source of a tile, the number that {@link #lookUp} has found. */
  private final int[] found = new int[CellKernel.WIDTH];

  /** For so many cells a shell. */
  PairQueues(int cells) {
    this.cells = cells;
    droppedBits = 52 - Integer.numberOfTrailingZeros(cells);
  }

  static int target(long pair) {
    return (int) (pair >> 32);
  }

  static int source(long pair) {
    return (int) pair;
  }

  /** Returns the number of a new queue. */
  int open(PairQueue queue) {
    all.add(queue);
    int number = all.size();
    if (number == next.length) {
      next = Arrays.copyOf(next, 2 * number);
      pairs = Arrays.copyOf(pairs, BATCH * next.length);
    }
    next[number] = BATCH * number;
    return number;
  }

  int count(PairQueue queue) {
    return queue.parts == null ? next[queue.number] - queue.start() : queue.leftOver;
  }

  void clear(PairQueue queue) {
    queue.leftOver = 0;
    next[queue.number] = queue.parts == null ? queue.start() : LAST;
  }

  /** Sends further pairs of a queue to some parts. Those that wait stay there. */
  void divert(PairQueue queue, PairQueue.Division parts) {
    queue.leftOver = count(queue);
    queue.parts = parts;
    next[queue.number] = LAST;
  }

  /** Adds a pair to an undivided queue, and returns whether that is then full. */
  boolean add(PairQueue queue, int target, int source) {
    int at = next[queue.number]++;
    pairs[at] = (long) target << 32 | source;
    return at % BATCH == LAST;
  }

  /** Apart from the stores into the queues, this loop lets the processor work on many pairs. */
  void lookUp(double[] tile, int count) {
    int[] numbers = byCell;
    for (int j = 0; j < count; j++) {
      int index = leadingBits(tile[CellKernel.KEYS + j]) - firstCell;
      found[j] = index >= 0 && index < numbers.length ? numbers[index] : UNKNOWN;
    }
  }

  /** Queues the pairs that have been looked up, from one of them on, until one needs more. */
  int enqueue(int target, int[] sources, int first, int count) {
    int[] places = next;
    long[] waiting = pairs;
    for (int j = first; j < count; j++) {
      int at = places[found[j]];
      if ((at & LAST) == LAST) {
        return j;
      }
      places[found[j]] = at + 1;
      waiting[at] = (long) target << 32 | sources[j];
    }
    return count;
  }

  /** The queue that was looked up for a column of the tile. */
  @Nullable PairQueue lookedUp(int column) {
    return numbered(found[column]);
  }

  /** The same for a key. */
  @Nullable PairQueue known(double key) {
    int index = leadingBits(key) - firstCell;
    return index >= 0 && index < byCell.length ? numbered(byCell[index]) : null;
  }

  private @Nullable PairQueue numbered(int number) {
    return number == UNKNOWN ? null : all.get(number - 1);
  }

  /** The cell of a key within its shell. */
  int cell(double key) {
    return leadingBits(key) % cells;
  }

  /** Notes that a queue's patch holds all of a key's cell. */
  void note(double key, PairQueue queue) {
    int shell = leadingBits(key) - cell(key);
    if (byCell.length == 0) {
      firstCell = shell;
    }
    if (shell < firstCell || shell >= firstCell + byCell.length) {
      int first = Math.min(firstCell, shell);
      int[] wider = new int[Math.max(firstCell + byCell.length, shell + cells) - first];
      System.arraycopy(byCell, 0, wider, firstCell - first, byCell.length);
      byCell = wider;
      firstCell = first;
    }
    byCell[leadingBits(key) - firstCell] = queue.number;
  }

  private int leadingBits(double key) {
    return (int) (Double.doubleToRawLongBits(key) >>> droppedBits);
  }
}
