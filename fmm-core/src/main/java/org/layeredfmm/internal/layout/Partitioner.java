package org.layeredfmm.internal.layout;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.layeredfmm.internal.tree.Cell;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.MortonCut;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/** Decides how many partitions each layer gets, and cuts it into ranges of equal estimated cost. */
public final class Partitioner implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Past this, the arrays of a partition could overflow their index. */
  private static final long LARGEST = 1 << 26;

  /** Partitions of half the size take this many times the work, for their halos. */
  private static final double HALVING_COST = 1.15;

  private static final int KEYS_PER_RANGE = 256;
  private static final int MOST_KEYS = 1 << 18;

  /** A point with near reaction pairs costs about this many points without. */
  private static final double INTERFACE_WEIGHT = 3;

  /** Near reaction pairs reach about as far as a box that holds this many points. */
  private static final double NEAR_POINTS = 64;

  private final Medium medium;
  private final Grid[] grids;
  private final long[] counts;
  private final int[] ranges;

  /** {@code counts} has the layers of the sources, then those of separate targets. */
  public Partitioner(
      Medium medium, Grid[] grids, long[] counts, OptionalInt partitions, Resources resources) {
    this.medium = medium;
    this.grids = grids;
    this.counts = counts;
    ranges = partitions.isPresent() ? share(partitions.getAsInt()) : fromSize(resources);
  }

  /** Powers of two, so that evenly spread points are cut along the faces of large boxes. */
  private int[] fromSize(Resources resources) {
    int cores = resources.cores();
    long perCore = (Arrays.stream(counts).sum() + cores - 1) / cores;
    long size = Math.min(resources.largestPartition(), Math.max(resources.largestUncut(), perCore));
    int[] whole = cut(size);
    if (cores == 1 || size / 2 < resources.largestUncut()) {
      return whole;
    }
    // Halving a few layers may be enough to keep all cores busy to the end.
    int[] halved = cut(size / 2);
    int[] trial = whole.clone();
    int[] best = whole;
    for (int group : largestFirst(whole)) {
      trial[group] = halved[group];
      if (longestShare(trial, whole, cores) < longestShare(best, whole, cores)) {
        best = trial.clone();
      }
    }
    return best;
  }

  private List<Integer> largestFirst(int[] shares) {
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.comparingDouble(group -> -size(group, shares)))
        .toList();
  }

  private int[] cut(long size) {
    return Arrays.stream(counts)
        .mapToInt(
            count ->
                count <= size
                    ? Long.signum(count)
                    : (int) Long.highestOneBit((count - 1) / size) * 2)
        .toArray();
  }

  /**
   * The work of the busiest core, if each takes the largest partition left whenever it is free.
   * Partitions that are smaller than the {@code usual} ones take more for each point.
   */
  private double longestShare(int[] shares, int[] usual, int cores) {
    PriorityQueue<Double> loads = new PriorityQueue<>();
    largestFirst(shares).stream()
        .flatMap(
            group ->
                Collections.nCopies(
                    shares[group],
                    size(group, shares) * (shares[group] > usual[group] ? HALVING_COST : 1))
                    .stream())
        .forEachOrdered(
            points -> loads.add(loads.size() < cores ? points : points + loads.remove()));
    return loads.stream().reduce(0.0, Math::max);
  }

  /** One partition for each layer with points, and the rest to whichever has the largest ones. */
  private int[] share(int partitions) {
    int[] shares = Arrays.stream(counts).mapToInt(Long::signum).toArray();
    for (int given = Arrays.stream(shares).sum(); ; given++) {
      int fullest = 0;
      for (int group = 1; group < counts.length; group++) {
        if (size(group, shares) > size(fullest, shares)) {
          fullest = group;
        }
      }
      if (given < partitions && counts[fullest] > 0) {
        shares[fullest]++;
      } else if (size(fullest, shares) <= LARGEST) {
        return shares;
      } else {
        throw new InvalidInputException(
            "%s partitions would hold up to %.0f points each; the limit is %s"
                .formatted(partitions, size(fullest, shares), LARGEST));
      }
    }
  }

  private double size(int group, int[] shares) {
    return counts[group] / (double) Math.max(1, shares[group]);
  }

  /** The partitions of a layer's sources or of its targets, whichever has more. */
  public int partitions(int layer) {
    return Math.max(ranges[layer], ranges[ranges.length - grids.length + layer]);
  }

  public KeySample newSample(Role role) {
    int first = role == Role.TARGETS ? counts.length - grids.length : 0;
    double keys = Math.min(KEYS_PER_RANGE, MOST_KEYS / (1.0 + Arrays.stream(ranges).sum()));
    double[] rates = new double[grids.length];
    Arrays.setAll(
        rates,
        layer -> ranges[first + layer] < 2 ? 0 : Math.min(1, keys / size(first + layer, ranges)));
    return new KeySample(grids, rates);
  }

  public Layout layout(KeySample sources, KeySample targets) {
    MortonCut[] cuts = new MortonCut[counts.length];
    for (int group = 0; group < cuts.length; group++) {
      int layer = group % grids.length;
      KeySample sample = group == layer ? sources : targets;
      List<Cell> cells = sample.cells(layer);
      double[] costs = new double[cells.size()];
      Arrays.setAll(costs, i -> cost(layer, sample, cells, i));
      cuts[group] = new MortonCut(cells, costs, Math.max(1, ranges[group]));
    }
    return new Layout(grids, cuts, ranges);
  }

  /** The box that a key shares with its nearer neighbour in the sample tells the local spacing. */
  private double cost(int layer, KeySample sample, List<Cell> cells, int i) {
    Grid grid = grids[layer];
    Cell cell = cells.get(i);
    double points = sample.points(layer, cell);
    int levels = grid.depth();
    for (int neighbour : new int[] {i - 1, i + 1}) {
      if (neighbour >= 0 && neighbour < cells.size()) {
        levels = Math.min(levels, cell.levelsToCommonBox(cells.get(neighbour)));
      }
    }
    double reach = grid.side(grid.depth() - levels) * StrictMath.cbrt(NEAR_POINTS / (2 * points));
    double z = grid.centre(2, grid.depth(), cell.z());
    boolean near =
        (layer > 0 && medium.interfaceZ(layer - 1) - z < reach)
            || (layer < grids.length - 1 && z - medium.interfaceZ(layer) < reach);
    return near ? INTERFACE_WEIGHT * points : points;
  }
}
