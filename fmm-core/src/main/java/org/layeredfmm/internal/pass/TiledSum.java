package org.layeredfmm.internal.pass;

import java.util.BitSet;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.simd.Simd;
import org.layeredfmm.model.Complex;

/**
 * A near sum that packs source ranges with the same targets into full tiles. One instance serves
 * one thread.
 */
public abstract class TiledSum implements Kernel.NearSum {
  /** The source in each column of the tile; the first also fills the padding. */
  protected final int[] members;

  private int count;
  private int targetStart;
  private int targetEnd;

  protected TiledSum(int width) {
    members = new int[width];
  }

  /** Sums a tile of {@code count} members, padded to whole vectors, at a range of targets. */
  protected abstract void sumTile(int count, int padded, int targetStart, int targetEnd);

  @Override
  public final void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
    if (targetStart != this.targetStart || targetEnd != this.targetEnd) {
      flush();
      this.targetStart = targetStart;
      this.targetEnd = targetEnd;
    }
    for (int source = sourceStart; source < sourceEnd; source++) {
      members[count++] = source;
      if (count == members.length) {
        flush();
      }
    }
  }

  @Override
  public BitSet finish() {
    flush();
    return new BitSet();
  }

  private void flush() {
    if (count > 0) {
      Interruption.check();
      int padded = count;
      while (padded % Simd.LANES != 0) {
        members[padded++] = members[0];
      }
      sumTile(count, padded, targetStart, targetEnd);
      count = 0;
    }
  }

  /** Adds factor × a complex 3-vector to another; the steps are those between their six parts. */
  protected static void addProduct(
      Complex factor, double[] in, int from, int inStep, double[] out, int to, int outStep) {
    for (int part = 0; part < 6; part += 2) {
      double re = in[from + part * inStep];
      double im = in[from + (part + 1) * inStep];
      out[to + part * outStep] += factor.re() * re - factor.im() * im;
      out[to + (part + 1) * outStep] += factor.re() * im + factor.im() * re;
    }
  }
}
