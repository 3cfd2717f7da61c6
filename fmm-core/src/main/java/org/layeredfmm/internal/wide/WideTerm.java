package org.layeredfmm.internal.wide;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.pass.WideKernel;
import org.layeredfmm.internal.paths.WavePaths;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;

/** The part of one term of the field that acts between wide boxes, through cylindrical waves. */
public final class WideTerm implements WideKernel {
  /** A box is wide only if a wave has so many radians across it, and not by its loss alone. */
  private static final double LEAST_RADIANS = 4;

  /** Translating so many pairs of carriers takes a component about as long as its waves do. */
  private static final double FEW_PAIRS = 1.5e4;

  // Nanoseconds for a patch of the near tables, which is about a wavelength long, and for a pair
  // that has a quadrature of its own.
  private static final double PATCH_COST = 2.5e6;
  private static final double QUADRATURE_COST = 5e5;

  private final WavePaths paths;
  final WideGeometry geometry;
  final Basis targets;
  final Basis sources;
  final int interaction;
  private final BitSet wideLevels;
  final WaveSets sets;

  private WideTerm(
      int interaction,
      WavePaths paths,
      WideGeometry geometry,
      Basis targets,
      Basis sources,
      BitSet wideLevels) {
    this.interaction = interaction;
    this.paths = paths;
    this.geometry = geometry;
    this.targets = targets;
    this.sources = sources;
    this.wideLevels = wideLevels;
    sets =
        new WaveSets(
            paths,
            geometry,
            Math.max(targets.wavenumber().re(), sources.wavenumber().re()),
            targets.tolerance(),
            wideLevels.length() - 1,
            Math.max(carrierLevel(targets), carrierLevel(sources)));
  }

  /**
   * Nothing, if no boxes that can lie apart are wide, if none has a spherical expansion, or if
   * those that have one are few.
   */
  public static Optional<WideKernel> of(
      int interaction, WavePaths paths, WideGeometry geometry, Basis targets, Basis sources) {
    Grid grid = geometry.grid();
    BitSet levels = new BitSet();
    for (int level = 0; level < grid.depth(); level++) {
      levels.set(
          level,
          !(isUsable(targets, level) && isUsable(sources, level))
              && paths.expansionWavenumber(grid.side(level)) * grid.side(level) >= LEAST_RADIANS);
    }
    boolean few = geometry.mirrored() && geometry.boxPairs(levels.length()) < FEW_PAIRS;
    return !levels.isEmpty()
            && !few
            && isUsable(targets, grid.depth())
            && isUsable(sources, grid.depth())
        ? Optional.of(new WideTerm(interaction, paths, geometry, targets, sources, levels))
        : Optional.empty();
  }

  private static boolean isUsable(Basis basis, int level) {
    return basis.truncations().get(level).isUsable();
  }

  int carrierLevel(Basis basis) {
    int level = wideLevels.length();
    while (!isUsable(basis, level)) {
      level++;
    }
    return level;
  }

  @Override
  public boolean isWide(int level) {
    return wideLevels.get(level);
  }

  @Override
  public int waveSet(Boxes targetBoxes, int target, Boxes sourceBoxes, int source) {
    return sets.choose(targetBoxes, target, sourceBoxes, source);
  }

  @Override
  public double translationCost(int set, int level, int points) {
    return sets.get(set).cost(level, points);
  }

  @Override
  public double tableCost(int level, double pairs) {
    if (!geometry.mirrored()) {
      return 0;
    }
    double side = geometry.grid().side(level);
    double perLength = paths.wavenumberBound(side) / (2 * Math.PI);
    double patches = 1 + 4 * side * perLength;
    for (double[] heights : List.of(geometry.targetHeights(), geometry.sourceHeights())) {
      patches *= 1 + Math.min(heights[1] - heights[0], 2 * side) * perLength;
    }
    return Math.min(QUADRATURE_COST, PATCH_COST * patches / pairs);
  }

  @Override
  public long bytes(int set, int level) {
    return 8L * sets.get(set).length(level);
  }

  WaveTree tree(Basis basis, Boxes boxes, BitSet translated) {
    return new WaveTree(basis, geometry.mirrored(), carrierLevel(basis), boxes, translated);
  }

  @Override
  public double[][] expand(int set, Boxes boxes, SourceCloud cloud, int[] wanted) {
    WaveSet waves = sets.get(set);
    BitSet translated = new BitSet();
    double[][] expansions = TreePasses.none(boxes.size());
    for (int box : wanted) {
      translated.set(box);
      expansions[box] = new double[waves.length(boxes.level(box))];
    }
    WaveTree tree = tree(sources, boxes, translated);
    Recycler arrays = new Recycler();
    WavePasses passes =
        WavePasses.ofSources(
            tree, cloud, TreePasses.upward(sources, boxes, cloud, tree.carrierOrders), arrays);
    int[] starts = new int[wanted.length];
    for (Bundle bundle : waves.bundles) {
      double[][] found = passes.upward(bundle);
      for (int i = 0; i < wanted.length; i++) {
        int length = bundle.length(boxes.level(wanted[i]));
        System.arraycopy(found[wanted[i]], 0, expansions[wanted[i]], starts[i], length);
        starts[i] += length;
      }
      arrays.giveBack(found);
    }
    return expansions;
  }

  @Override
  public int sum(List<Pairs> lists, Boxes boxes, TargetCloud cloud, DoubleConsumer progress) {
    WideSum sum = new WideSum(this, boxes);
    lists.forEach(list -> sum.add(list.pairs(), list.sources()));
    return sum.finish(cloud, progress);
  }
}
