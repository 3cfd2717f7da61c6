package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.near.KeptBatches.Page;
import org.layeredfmm.internal.simd.Simd;

/** A sum that also leaves its batches in a plan's store, if all of them fit. */
final class PairRecorder implements NearPairs {
  /** The last batch of each queue is not full. */
  private static final double USUAL_FILL = 0.95;

  private final StoreSlot slot;
  private final boolean inFloats;
  private final long pageBytes;
  private final long room;
  private final BatchFields fields;
  private final NearPairs sum;
  private final List<Page> pages = new ArrayList<>();
  private int batches;
  private boolean keeps;
  private long calls;

  /**
   * @param rounded whether the functions have only a float's digits, and can so be kept as floats
   * @param newSum makes the sum that does the work, for a taker of its batches
   */
  PairRecorder(
      StoreSlot slot,
      boolean rounded,
      BatchFields fields,
      Function<Consumer<EvaluatedBatches>, NearPairs> newSum) {
    this.slot = slot;
    inFloats = rounded && Simd.ENABLED;
    this.fields = fields;
    long batchBytes = EvaluatedBatches.bytes(fields.couplingCount(), inFloats);
    pageBytes = KeptBatches.PER_PAGE * batchBytes;
    room = slot.room(batchBytes / (USUAL_FILL * BATCH));
    keeps = room > 0;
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
    if (keeps) {
      slot.offer(
          new KeptBatches(pages, batches, (BitSet) singular.clone(), pageBytes * pages.size()));
    }
    return singular;
  }

  private void take(EvaluatedBatches batch) {
    fields.add(batch, 0);
    if (keeps && !keep(batch)) {
      keeps = false;
      pages.clear();
    }
  }

  private boolean keep(EvaluatedBatches batch) {
    int place = batches++ % KeptBatches.PER_PAGE;
    if (place == 0) {
      if (pageBytes * (pages.size() + 1) > room) {
        return false;
      }
      pages.add(new Page(fields.couplingCount(), inFloats));
    }
    Page page = pages.get(pages.size() - 1);
    page.calls()[place] = calls;
    return page.batches().set(place, batch);
  }
}
