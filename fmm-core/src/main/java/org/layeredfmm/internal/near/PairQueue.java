package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pairs that wait for one patch. Once that is divided, they go to the queues of its parts. */
final class PairQueue {
  /** A division of a patch's frame into equal parts, whose queues are made when pairs need them. */
  static final class Division {
    final PairQueue whole;

    /** By axis. */
    final int[] counts;

    final @Nullable PairQueue[] queues;

    /** Whether all of a cell lies in one part. */
    final boolean keepsCells;

    Division(PairQueue whole, int[] counts) {
      this.whole = whole;
      this.counts = counts;
      queues = new PairQueue[counts[RHO] * counts[Y] * counts[V]];
      keepsCells =
          IntStream.range(0, AXES)
              .allMatch(axis -> whole.cells.fit(whole.patch, axis, counts[axis]));
    }

    /** The part that holds a point of the chart. */
    int indexOf(double[] point) {
      int index = 0;
      for (int axis = 0; axis < AXES; axis++) {
        double share = (point[axis] - whole.patch.frameLow(axis)) / whole.patch.frameWidth(axis);
        index =
            index * counts[axis]
                + Math.max(0, Math.min((int) (share * counts[axis]), counts[axis] - 1));
      }
      return index;
    }

    PairQueue newQueue(int index, PairQueues all) {
      int[] places = {
        index / counts[V] / counts[Y], index / counts[V] % counts[Y], index % counts[V]
      };
      PairQueue queue =
          new PairQueue(
              all, whole.cells, whole.patch.part(counts, places), whole.hasSeries() ? whole : null);
      queues[index] = queue;
      return queue;
    }
  }

  final Cells cells;
  final Patch patch;

  /** Among the {@link PairQueues}. */
  final int number;

  /** The pairs that still waited when it was divided. */
  int leftOver;

  /** Where further pairs go instead. */
  @Nullable Division parts;

  /** The queue whose patch the table has fitted: this one, or that of which it is a part. */
  final PairQueue fitted;

  /** For a fitted patch: the pairs that it and its parts have interpolated. */
  long served;

  private @Nullable Series series;

  /**
   * @param fitted null for a patch of the table's, or else the fitted patch of which it is a part
   */
  PairQueue(PairQueues all, Cells cells, Patch patch, @Nullable PairQueue fitted) {
    this.cells = cells;
    this.patch = patch;
    this.fitted = fitted == null ? this : fitted;
    number = all.open(this);
  }

  /** Where its pairs start. */
  int start() {
    return BATCH * number;
  }

  boolean hasSeries() {
    return fitted.series != null;
  }

  void setSeries(Series ofTable) {
    series = ofTable;
  }

  /** That of the fitted patch, which must have one. */
  Series wholeSeries() {
    return Objects.requireNonNull(fitted.series);
  }

  Series series(NearTables tables, SeriesBatch room) {
    if (series == null) {
      series = tables.restricted(wholeSeries(), fitted.patch, patch, room);
    }
    return series;
  }
}
