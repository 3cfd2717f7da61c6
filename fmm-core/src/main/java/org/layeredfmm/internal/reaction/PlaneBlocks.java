package org.layeredfmm.internal.reaction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.near.NearTables;
import org.layeredfmm.internal.near.PairSink;
import org.layeredfmm.internal.near.PlaneChart;
import org.layeredfmm.internal.near.PlaneSeries;
import org.layeredfmm.internal.pass.Clouds;
import org.layeredfmm.internal.pass.Kernel;
import org.layeredfmm.internal.stack.ReactionComponent;

/**
 * The near pairs of a component whose points lie in two planes. Blocks of pairs are grouped by
 * their reach. A group that is large enough to pay for a plane series takes one if it converges;
 * all other pairs go to the patches.
 */
final class PlaneBlocks implements Kernel.NearSum {
  /** Patches take about as long for this many pairs as a fit does. */
  private static final double WORTH_A_FIT = 5e5;

  /** A series also serves smaller groups down to this share of its reach, unless they are large. */
  private static final double LEAST_REACH = 0.3;

  private static final double WORTH_A_SHORTER_SERIES = 4e6;

  private record PairRanges(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
    double pairs() {
      return (double) (targetEnd - targetStart) * (sourceEnd - sourceStart);
    }
  }

  private final ReactionComponent component;
  private final NearTables tables;
  private final List<Clouds> sets;
  private final TargetCloud targets;
  private final SourceCloud sources;
  private final boolean mutual;
  private final boolean rounded;
  private final PatchTiles rest;
  private final NavigableMap<Double, List<PairRanges>> byReach = new TreeMap<>();

  PlaneBlocks(
      ReactionComponent component,
      NearTables tables,
      List<Clouds> sets,
      boolean mutual,
      boolean rounded,
      PatchTiles rest) {
    this.component = component;
    this.tables = tables;
    this.sets = sets;
    targets = sets.get(0).targets();
    sources = sets.get(0).sources();
    this.mutual = mutual;
    this.rounded = rounded;
    this.rest = rest;
  }

  @Override
  public void add(int targetStart, int targetEnd, int sourceStart, int sourceEnd) {
    PairRanges block = new PairRanges(targetStart, targetEnd, sourceStart, sourceEnd);
    byReach.computeIfAbsent(reach(block), absent -> new ArrayList<>()).add(block);
  }

  /**
   * Rounded up to 3·2^(n/4): most pairs of touching boxes are within three sides, a power of two.
   */
  private double reach(PairRanges block) {
    double x = farthest(targets.x, sources.x, block);
    double y = farthest(targets.y, sources.y, block);
    double square = (x * x + y * y) / 9;
    return 3 * Math.sqrt(Math.sqrt(Math.scalb(2.0, Math.getExponent(square * square))));
  }

  private static double farthest(double[] target, double[] source, PairRanges block) {
    double[] to = range(target, block.targetStart, block.targetEnd);
    double[] from = range(source, block.sourceStart, block.sourceEnd);
    return Math.max(to[1] - from[0], from[1] - to[0]);
  }

  /** The least and the largest of some coordinates. */
  static double[] range(double[] values, int start, int end) {
    double least = values[start];
    double largest = least;
    for (int i = start; i < end; i++) {
      least = values[i] < least ? values[i] : least;
      largest = values[i] > largest ? values[i] : largest;
    }
    return new double[] {least, largest};
  }

  private Kernel.NearSum newSum(PlaneSeries series) {
    return mutual
        ? Kernel.NearSum.ofMutual(newSum(series, false), newSum(series, true))
        : newSum(series, false);
  }

  /** The patches serve all sets at once, so only the first hands its closest pairs on. */
  private Kernel.NearSum newSum(PlaneSeries series, boolean bothWays) {
    List<Kernel.NearSum> sums = new ArrayList<>();
    for (Clouds set : sets) {
      PairSink closest = sums.isEmpty() ? rest.patches : (target, source) -> {};
      PlaneSum exact = new PlaneSum(series, set.targets(), set.sources(), bothWays, closest);
      sums.add(
          rounded && series.suitsFloats()
              ? new FloatPlaneSum(series, set.targets(), set.sources(), bothWays, exact)
              : exact);
    }
    return Kernel.NearSum.ofAll(sums);
  }

  @Override
  public BitSet finish() {
    Optional<PlaneSeries> series = Optional.empty();
    for (double reach : byReach.descendingKeySet()) {
      series = choose(reach, series.filter(wider -> reach > LEAST_REACH * wider.chart().reach()));
      List<PairRanges> blocks = byReach.getOrDefault(reach, List.of());
      if (series.isPresent()) {
        Kernel.NearSum sum = newSum(series.get());
        blocks.forEach(b -> sum.add(b.targetStart, b.targetEnd, b.sourceStart, b.sourceEnd));
        sum.finish();
      } else {
        blocks.forEach(b -> rest.add(b.targetStart, b.targetEnd, b.sourceStart, b.sourceEnd));
        blocks.stream()
            .filter(b -> mutual && b.targetStart != b.sourceStart)
            .forEach(b -> rest.add(b.sourceStart, b.sourceEnd, b.targetStart, b.targetEnd));
      }
    }
    return rest.finish();
  }

  /** A series of this reach where that pays, or else the wider one. */
  private Optional<PlaneSeries> choose(double reach, Optional<PlaneSeries> wider) {
    boolean pays =
        wider.isPresent()
            ? pairs(reach, reach) > WORTH_A_SHORTER_SERIES
            : pairs(reach * 0.6, reach) > WORTH_A_FIT;
    return pays
        ? tables.plane(new PlaneChart(component, targets.z[0], sources.z[0], reach)).or(() -> wider)
        : wider;
  }

  private double pairs(double leastReach, double mostReach) {
    return byReach.subMap(leastReach, true, mostReach, true).values().stream()
        .flatMap(List::stream)
        .mapToDouble(PairRanges::pairs)
        .sum();
  }
}
