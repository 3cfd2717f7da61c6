package org.layeredfmm.internal.near;

import java.util.BitSet;
import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;

/** The near field of one sum, as a plan keeps it. */
record KeptBatches(List<DueBatch> all, BitSet singular, long bytes) implements OperatorCache.Table {
  /**
   * A batch, and the call of the sum in which it was added. Other sums add to the same fields in
   * between, so the bits depend on that.
   */
  record DueBatch(long call, EvaluatedBatch batch) {}

  /** Stands in for a sum that gets the same calls as the recorded one. */
  NearPairs replay(BatchFields fields) {
    return new PairReplay(this, fields);
  }

  private static final class PairReplay implements NearPairs {
    private final KeptBatches kept;
    private final BatchFields fields;
    private final EvaluatedBatch inCache;
    private long calls;
    private int next;

    PairReplay(KeptBatches kept, BatchFields fields) {
      this.kept = kept;
      this.fields = fields;
      inCache = fields.newBatch();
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
      if (next < kept.all.size()) {
        throw new IllegalStateException(
            "a sum got fewer calls than the one whose pairs it replays");
      }
      return (BitSet) kept.singular.clone();
    }

    private void advance() {
      calls++;
      while (next < kept.all.size() && kept.all.get(next).call == calls) {
        // A copy reads memory in order. The kernel would read across the rows, and wait for each.
        fields.add(inCache.fill(kept.all.get(next++).batch));
      }
    }
  }
}
