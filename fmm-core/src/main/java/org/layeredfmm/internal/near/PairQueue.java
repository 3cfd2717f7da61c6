package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pairs that wait for one patch. Once that is divided, they go to the queues of its parts. */
final class PairQueue {
  /** A division of a patch into equal parts, whose queues are made when pairs first need them. */
  static final class Division {
    /** By axis. */
    final int[] counts;

    final @Nullable PairQueue[] queues;
    private final int radii;
    private final int heights;
    private final int shares;
    private final double lowRho;
    private final double lowY;
    private final double lowV;
    private final double perRho;
    private final double perY;
    private final double perV;

    Division(Patch patch, int[] counts) {
      this.counts = counts;
      radii = counts[RHO];
      heights = counts[Y];
      shares = counts[V];
      queues = new PairQueue[radii * heights * shares];
      lowRho = patch.low(RHO);
      lowY = patch.low(Y);
      lowV = patch.low(V);
      perRho = radii > 1 ? radii / patch.width(RHO) : 0;
      perY = heights > 1 ? heights / patch.width(Y) : 0;
      perV = shares > 1 ? shares / patch.width(V) : 0;
    }

    int indexOf(double rho, double y, double v) {
      int column = within((rho - lowRho) * perRho, radii);
      int row = within((y - lowY) * perY, heights);
      return (column * heights + row) * shares + within((v - lowV) * perV, shares);
    }

    private static int within(double place, int count) {
      return Math.max(0, Math.min((int) place, count - 1));
    }

    /** By axis: which of the parts has this index. */
    int[] places(int index) {
      return new int[] {index / shares / heights, index / shares % heights, index % shares};
    }
  }

  final Patch patch;
  final long[] pairs = new long[BATCH];
  int count;
  @Nullable Division parts;

  /** The queue whose patch the table has fitted: this one, or that of which it is a part. */
  final PairQueue fitted;

  /** For a fitted patch: the pairs that it and its parts have interpolated. */
  long served;

  private @Nullable Series series;

  /** A queue for a patch of the table's. */
  PairQueue(Patch patch) {
    this.patch = patch;
    fitted = this;
  }

  /** A queue for a part of a fitted patch. */
  PairQueue(Patch part, PairQueue fitted) {
    patch = part;
    this.fitted = fitted;
  }

  static long pair(int target, int source) {
    return (long) target << 32 | source;
  }

  static int target(long pair) {
    return (int) (pair >> 32);
  }

  static int source(long pair) {
    return (int) pair;
  }

  boolean hasSeries() {
    return fitted.series != null;
  }

  void setSeries(Series ofTable) {
    series = ofTable;
  }

  Series series() {
    if (series == null) {
      series = Objects.requireNonNull(fitted.series).restricted(fitted.patch, patch);
    }
    return series;
  }
}
