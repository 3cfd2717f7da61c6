package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.FloatPairKernel.ENTRIES;
import static org.layeredfmm.internal.simd.FloatPairKernel.FIELD;
import static org.layeredfmm.internal.simd.FloatPairKernel.LANES;
import static org.layeredfmm.internal.simd.FloatPairKernel.LIMIT;
import static org.layeredfmm.internal.simd.FloatPairKernel.POINT;
import static org.layeredfmm.internal.simd.FloatPairKernel.WIDTH;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.simd.FloatPairKernel;

/**
 * The singular part of near pairs in single precision, with the estimate of its rounding. Among
 * random dipoles a target's few nearest neighbours give most of its field, and rounding their
 * positions would cost the most digits. So those pairs are summed in double precision. One instance
 * serves one thread.
 */
final class FloatPairSum implements Kernel.NearSum {
  private static final FloatPairKernel KERNEL = FloatPairKernel.best();

  /** The error of one pair's arithmetic, relative to A times the moment. */
  private static final double ARITHMETIC = 3e-7;

  /** Rounded positions add this, times the targets' extent over the pair's distance. */
  private static final double POSITIONS = 6e-8;

  /** A sum of n terms errs by about √n times this. */
  private static final double SUMMATION = 2.5e-8;

  /** A position that is beyond all limits from all points. */
  private static final float PADDING = 3;

  private final List<SingularTerm> terms;
  private final boolean mutual;
  private final FloatFrame frame = new FloatFrame();
  private final float[] tile = new float[FloatPairKernel.ROWS * WIDTH];
  private final int[] groups = new int[WIDTH / LANES + 1];
  private final int[] closeColumns = new int[WIDTH + 1];
  private final double[] vector = new double[ENTRIES];
  private float[] points = {};
  private float[] sums = {};

  // The targets in hand, and their sources so far.
  private int targetStart;
  private int targetCount;
  private int[] members = new int[WIDTH];
  private int count;

  /** Whether the first members are the targets themselves, each pair of which is taken once. */
  private boolean ownFirst;

  private double share;

  /** All terms act between the same two clouds. */
  FloatPairSum(List<SingularTerm> terms, boolean mutual) {
    this.terms = terms;
    this.mutual = mutual;
  }

  @Override
  public void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
    if (targetStart != this.targetStart || targetEnd - targetStart != targetCount) {
      flush();
      this.targetStart = targetStart;
      targetCount = targetEnd - targetStart;
    }
    int added = sourceEnd - sourceStart;
    if (members.length < count + added) {
      members = Arrays.copyOf(members, 2 * (count + added));
    }
    int at = count;
    if (mutual && sourceStart == targetStart) {
      System.arraycopy(members, 0, members, added, count);
      ownFirst = true;
      at = 0;
    }
    for (int j = 0; j < added; j++) {
      members[at + j] = sourceStart + j;
    }
    count += added;
  }

  @Override
  public BitSet finish() {
    flush();
    return new BitSet();
  }

  private void flush() {
    if (count == 0) {
      return;
    }
    if (points.length < POINT * targetCount) {
      points = new float[POINT * targetCount];
      sums = new float[ENTRIES * LANES * targetCount];
    }
    SingularTerm any = terms.get(0);
    frame.place(any.targets, targetStart, targetCount, any.sources, members, count);
    double positions = POSITIONS * frame.extentOverClose();
    share =
        Math.sqrt(
            ARITHMETIC * ARITHMETIC
                + positions * positions
                + SUMMATION * SUMMATION * (targetCount + count / (double) WIDTH));
    terms.forEach(this::sum);
    count = 0;
    ownFirst = false;
  }

  private void sum(SingularTerm term) {
    frame.scale(term, members, count, targetStart, mutual ? targetCount : 0);
    for (int i = 0; i < targetCount; i++) {
      frame.writePosition(term.targets, targetStart + i, points, POINT * i, 1);
      if (mutual) {
        frame.writeMoment(term.moments, targetStart + i, points, POINT * i + 3, 1);
      }
      if (ownFirst) {
        term.leaveOut(targetStart + i, targetStart + i);
      }
    }
    Arrays.fill(sums, 0, ENTRIES * LANES * targetCount, 0);
    int tiles = (count + WIDTH - 1) / WIDTH;
    int width = padded((count + tiles - 1) / tiles);
    for (int first = 0; first < count; first += width) {
      Interruption.check();
      int columns = Math.min(width, count - first);
      load(term, first, columns);
      sumTile(term, first, columns);
      if (mutual) {
        storeSources(term, first, columns);
      }
    }
    storeTargets(term);
  }

  private static int padded(int columns) {
    return (columns + LANES - 1) / LANES * LANES;
  }

  private void load(SingularTerm term, int first, int columns) {
    for (int j = 0; j < columns; j++) {
      int source = members[first + j];
      frame.writePosition(term.sources, source, tile, j, WIDTH);
      frame.writeMoment(term.moments, source, tile, FloatPairKernel.MOMENT + j, WIDTH);
    }
    for (int j = columns; j < padded(columns); j++) {
      for (int row = 0; row < POINT; row++) {
        tile[row * WIDTH + j] = row < 3 ? PADDING : 0;
      }
    }
    Arrays.fill(tile, LIMIT, LIMIT + WIDTH, frame.closeSquared());
    Arrays.fill(tile, FIELD, FIELD + ENTRIES * WIDTH, 0);
  }

  private void sumTile(SingularTerm term, int first, int columns) {
    int to = padded(columns);
    for (int i = 0, live = 0; i < targetCount; i++) {
      // The targets up to this one have had their turn with it.
      if (ownFirst && i >= first) {
        if (i - first + 1 >= columns) {
          return;
        }
        tile[LIMIT + live++] = Float.MAX_VALUE;
      }
      int from = live - live % LANES;
      int at = POINT * i;
      int found = KERNEL.prepare(tile, from, to, points, at, frame.series, groups);
      int out = ENTRIES * LANES * i;
      if (term.curl) {
        KERNEL.curlToTarget(tile, from, to, points, at, sums, out);
        if (mutual) {
          KERNEL.curlToSources(tile, from, to, points, at);
        }
      } else if (mutual) {
        KERNEL.dyadBothWays(tile, from, to, points, at, sums, out);
      } else {
        KERNEL.dyadToTarget(tile, from, to, points, at, sums, out);
      }
      if (found > 0) {
        addClosePairs(term, targetStart + i, first, live, columns, found);
      }
    }
  }

  private void addClosePairs(
      SingularTerm term, int target, int first, int live, int columns, int groupCount) {
    int found = 0;
    for (int g = 0; g < groupCount; g++) {
      int end = Math.min(columns, groups[g] + LANES);
      // Without a branch, which random points would mispredict.
      for (int j = Math.max(live, groups[g]); j < end; j++) {
        int bits =
            Float.floatToRawIntBits(tile[FloatPairKernel.A + j])
                | Float.floatToRawIntBits(tile[FloatPairKernel.B + j]);
        closeColumns[found] = j;
        found += ((bits & Integer.MAX_VALUE) - 1) >>> 31;
      }
    }
    for (int c = 0; c < found; c++) {
      term.addPair(target, members[first + closeColumns[c]], mutual);
    }
  }

  private void storeSources(SingularTerm term, int first, int columns) {
    for (int j = 0; j < columns; j++) {
      for (int entry = 0; entry < ENTRIES; entry++) {
        vector[entry] = tile[FIELD + entry * WIDTH + j];
      }
      frame.addField(term, members[first + j], vector, share);
    }
  }

  private void storeTargets(SingularTerm term) {
    for (int i = 0, at = 0; i < targetCount; i++) {
      for (int entry = 0; entry < ENTRIES; entry++, at += LANES) {
        double sum = 0;
        for (int lane = at; lane < at + LANES; lane += 4) {
          sum += (sums[lane] + sums[lane + 1]) + (sums[lane + 2] + sums[lane + 3]);
        }
        vector[entry] = sum;
      }
      frame.addField(term, targetStart + i, vector, share);
    }
  }
}
