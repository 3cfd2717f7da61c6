package org.layeredfmm.internal.near;

import java.util.BitSet;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;

/** The near field of one sum, as a plan keeps it. */
record KeptBatches(List<Page> pages, int count, BitSet singular, long bytes)
    implements OperatorCache.Table {
  /** Enough to make the headers of the arrays negligible. */
  static final int PER_PAGE = 32;

  /**
   * Some batches, and the call of the sum in which each was added. Other sums add to the same
   * fields in between, so the bits depend on that.
   */
  record Page(long[] calls, EvaluatedBatches batches) {
    Page(int couplings, boolean inFloats) {
      this(new long[PER_PAGE], new EvaluatedBatches(PER_PAGE, couplings, inFloats));
    }
  }

  /** Stands in for a sum that gets the same calls as the recorded one. */
  NearPairs replay(BatchFields fields) {
    return new PairReplay(this, fields);
  }

  private static final class PairReplay implements NearPairs {
    private final KeptBatches kept;
    private final BatchFields fields;

    private long calls;
    private int next;

    PairReplay(KeptBatches kept, BatchFields fields) {
      this.kept = kept;
      this.fields = fields;
    }

    @Override
    public void add(int firstTarget, int targetEnd, int[] members, int count) {
      advance();
    }

    @Override
    public void addPair(int target, int source) {
      advance();
    }

    @Override
    public BitSet finish() {
      advance();
      if (next < kept.count) {
        throw new IllegalStateException(
            "a sum got fewer calls than the one whose pairs it replays");
      }
      return (BitSet) kept.singular.clone();
    }

    private void advance() {
      calls++;
      for (; next < kept.count; next++) {
        Page page = kept.pages.get(next / PER_PAGE);
        if (page.calls[next % PER_PAGE] != calls) {
          return;
        }
        fields.add(page.batches, next % PER_PAGE);
      }
    }
  }
}
