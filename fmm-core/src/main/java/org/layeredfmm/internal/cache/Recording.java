package org.layeredfmm.internal.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of one near sum, for the {@link Tape tapes} of several sets of moments. Those take the
 * same pairs in turn, so the first computes a block and the others read it while it is in cache.
 * The first blocks also stay in a plan's store, as far as they fit. One instance serves one thread.
 */
public final class Recording {
  /** The blocks that wait for the other tapes take at most this many bytes. */
  private static final long MOST_WAITING = 1 << 24;

  private static final int ARRAY_BYTES = 24;

  private record Blocks(List<double[]> all, long bytes) implements OperatorCache.Table {}

  private final Store store;
  private final @Nullable Record key;
  private final boolean shared;
  private final List<double[]> kept;
  private long room;
  private long keptBytes;

  /** The blocks of the turn at hand, from the number {@link #firstWaiting} on. */
  private final List<double[]> waiting = new ArrayList<>();

  private int firstWaiting;
  private long waitingBytes;

  /**
   * @param key names the sum in the store; null if it is not to be kept
   * @param expectedBytes about the size of all blocks; a sum of which little would fit is not kept
   */
  public Recording(Store store, @Nullable Record key, long expectedBytes, int tapes) {
    this.store = store;
    this.key = key;
    shared = tapes > 1;
    Blocks known = key == null ? null : store.find(key, Blocks.class);
    kept = known == null ? new ArrayList<>() : known.all;
    room = key == null || known != null ? 0 : store.roomForNearFields();
    room = room < expectedBytes / 2 ? 0 : room;
  }

  /** The tape that takes each turn first. */
  public Tape leader() {
    return new Reader(true);
  }

  /** A tape that takes its turns after the leader. */
  public Tape follower() {
    return new Reader(false);
  }

  /** Says that all tapes have had the same pairs. */
  public void endTurn() {
    waiting.clear();
    waitingBytes = 0;
  }

  /** Hands the blocks that fitted to the store. */
  public void finish() {
    if (key != null && keptBytes > 0) {
      store.offer(key, new Blocks(kept, keptBytes));
    }
  }

  private final class Reader implements Tape {
    private final boolean leads;
    private final Tape blank = Tape.blank();
    private int count;

    Reader(boolean leads) {
      this.leads = leads;
    }

    @Override
    public double[] next(int length, Consumer<double[]> fill) {
      int number = count++;
      if (number < kept.size()) {
        return kept.get(number);
      }
      if (!leads) {
        int place = number - firstWaiting;
        return place < waiting.size() ? waiting.get(place) : blank.next(length, fill);
      }
      long bytes = 8L * length + ARRAY_BYTES;
      boolean keeps = number == kept.size() && keptBytes + bytes <= room;
      if (!keeps && (!shared || waitingBytes > MOST_WAITING)) {
        return blank.next(length, fill);
      }
      double[] block = new double[length];
      fill.accept(block);
      if (keeps) {
        kept.add(block);
        keptBytes += bytes;
      } else {
        firstWaiting = number - waiting.size();
        waiting.add(block);
        waitingBytes += bytes;
      }
      return block;
    }
  }
}
