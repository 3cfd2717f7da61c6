package org.layeredfmm.internal.pass;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.cache.StoreSlot;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Coupling;
import org.layeredfmm.internal.tree.Grid;

/** The physics of one interaction: how near pairs are summed and how M2L is done. */
public interface Kernel extends Coupling {

  /** Sums the points of two boxes pair by pair. */
  interface NearSum {
    void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd);

    /** Completes the sum, and returns the targets at which an infinite term was left out. */
    BitSet finish();

    /** The sum that hands each pair of boxes to all of some others. */
    static NearSum ofAll(List<? extends NearSum> sums) {
      return new NearSum() {
        @Override
        public void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
          for (NearSum sum : sums) {
            sum.add(targetStart, targetEnd, sourceStart, sourceEnd);
          }
        }

        @Override
        public BitSet finish() {
          BitSet leftOut = new BitSet();
          sums.forEach(sum -> leftOut.or(sum.finish()));
          return leftOut;
        }
      };
    }

    /** A mutual sum, from one that takes each box with itself and one that acts both ways. */
    static NearSum ofMutual(NearSum oneWay, NearSum bothWays) {
      return new NearSum() {
        @Override
        public void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
          (targetStart == sourceStart ? oneWay : bothWays)
              .add(targetStart, targetEnd, sourceStart, sourceEnd);
        }

        @Override
        public BitSet finish() {
          return ofAll(List.of(oneWay, bothWays)).finish();
        }
      };
    }
  }

  /** Applies M2L translations. Those that differ only in azimuth come together. */
  interface FarSum {
    /** The tolerance is that of this pair of boxes, for which the order was chosen. */
    void add(Offset offset, int order, double tolerance, double[] multipole, double[] local);

    /**
     * Says that the translations from here on lead to one stretch of targets, which lie close
     * together. Stretches are numbered from 0, and the first is assumed.
     */
    default void enter(int stretch) {}

    void finish();
  }

  /** Near pairs as the sum of a singular part, pair by pair, and a regular one, by translation. */
  interface Split {
    /** The order of the regular part between two boxes; 0 if their pairs are to be summed whole. */
    int order(Offset offset, double pairs);

    /** The error of the two parts together, relative to the field between the boxes. */
    double error(Offset offset);

    /**
     * Whether the singular part is summed in single precision. That sum adds its own rounding
     * errors to the targets, and is the only one that is given a box with itself.
     */
    boolean isRounded();

    NearSum singularPart(TargetCloud targets, SourceCloud sources, boolean mutual);

    FarSum regularPart();
  }

  Basis sourceBasis();

  Basis targetBasis();

  /** How many translations to sort at a time: few keep expansions in cache, many share tables. */
  int translationsPerRound();

  /** Whether a near pair within one cloud costs less if it acts both ways at once. */
  boolean servesBothEnds();

  /**
   * The sets differ only in moments and fields. With {@code mutual}, both ends are the same points,
   * and a pair of two different boxes stands for both directions.
   */
  NearSum nearSum(List<Clouds> sets, boolean mutual, StoreSlot slot);

  /** For one of so many sets of moments, which come one after the other and share the tables. */
  FarSum farSum(int sets);

  /** The size of a unit dipole's field, for estimating errors. */
  PairSizes pairSizes();

  /** The accuracy of a near pair apart from rounding, relative to its field. */
  double nearTolerance();

  /** How near pairs can be split, if at all. */
  default @Nullable Split split() {
    return null;
  }

  /** The z at which the targets see a source, or the other way round. */
  default double mirror(double z) {
    return mirrored() ? -z - gap() : z;
  }

  @Override
  default Grid grid() {
    return targetBasis().grid();
  }

  @Override
  default Grid sourceGrid() {
    return sourceBasis().grid();
  }

  @Override
  default int slack(Boxes targets, int target, Boxes sources, int source, double distanceSquared) {
    int level = targets.level(target);
    double size =
        Math.max(
            targetBasis().truncations().get(level).size(),
            sourceBasis().truncations().get(level).size());
    Slack slack = targetBasis().slack();
    int forth = slack.of(targets, target, sources, source, distanceSquared, size);
    return mirrored() && slack.sharesTables(targets, sources)
        ? Truncation.lesser(
            forth, slack.of(sources, source, targets, target, distanceSquared, size))
        : forth;
  }

  @Override
  default int sourceOrder(Boxes boxes, int box, double distanceSquared, int slack) {
    return sourceBasis().order(boxes, box, distanceSquared, slack);
  }

  @Override
  default int targetOrder(Boxes boxes, int box, double distanceSquared, int slack) {
    return targetBasis().order(boxes, box, distanceSquared, slack);
  }

  @Override
  default int jointOrder(int level, double ratio, int slack) {
    return targetBasis().truncations().get(level).loosened(slack).jointOrder(ratio);
  }

  @Override
  default boolean hasExpansions() {
    return targetBasis().truncations().get(grid().depth()).isUsable();
  }

  @Override
  default boolean hasFixedOrder() {
    return targetBasis().truncations().get(0).isFixed();
  }

  @Override
  default int typicalOrder() {
    return targetBasis().typicalOrder();
  }
}
