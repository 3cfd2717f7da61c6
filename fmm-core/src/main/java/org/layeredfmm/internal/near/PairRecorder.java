package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.near.KeptBatches.Page;

/** A sum that also leaves its batches in a plan's store, if all of them fit. */
final class PairRecorder implements NearPairs {
  /** The last batch of each queue is not full. */
  private static final double USUAL_FILL = 0.95;

  private final StoreSlot slot;
  private final long room;
  private final BatchFields fields;
  private final NearPairs sum;
  private final List<Page> pages = new ArrayList<>();
  private int batches;
  private long bytes;
  private long calls;

  /** {@code newSum} makes the sum that does the work, for a taker of its batches. */
  PairRecorder(
      StoreSlot slot, BatchFields fields, Function<Consumer<EvaluatedBatches>, NearPairs> newSum) {
    this.slot = slot;
    this.fields = fields;
    room = slot.room(EvaluatedBatches.bytes(fields.couplingCount()) / (USUAL_FILL * BATCH));
    sum = newSum.apply(this::take);
  }

  @Override
  public void add(int firstTarget, int targetEnd, int[] members, int count) {
    calls++;
    sum.add(firstTarget, targetEnd, members, count);
  }

  @Override
  public void addPair(int target, int source) {
    calls++;
    sum.addPair(target, source);
  }

  @Override
  public BitSet finish() {
    calls++;
    BitSet singular = sum.finish();
    if (bytes < room) {
      slot.offer(new KeptBatches(pages, batches, (BitSet) singular.clone(), bytes));
    }
    return singular;
  }

  private void take(EvaluatedBatches batch) {
    fields.add(batch, 0);
    int place = batches++ % KeptBatches.PER_PAGE;
    bytes += place == 0 ? KeptBatches.PER_PAGE * EvaluatedBatches.bytes(fields.couplingCount()) : 0;
    if (bytes >= room) {
      pages.clear();
      return;
    }
    if (place == 0) {
      pages.add(new Page(fields.couplingCount()));
    }
    Page page = pages.get(pages.size() - 1);
    page.calls()[place] = calls;
    page.batches().set(place, batch);
  }
}
