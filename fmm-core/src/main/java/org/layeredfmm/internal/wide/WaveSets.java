package org.layeredfmm.internal.wide;

import java.util.Arrays;
import java.util.Optional;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.paths.Span;
import org.layeredfmm.internal.paths.WavePaths;
import org.layeredfmm.internal.paths.WaveRule;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Traversal;
import org.layeredfmm.internal.tree.WideCoupling;

/** Chooses the wave set for a pair of wide boxes, and builds each set once. Thread-safe. */
final class WaveSets {
  /** The share of a translation's tolerance for the quadrature, and again for the orders. */
  static final double SHARE = 0.25;

  /** Grazing waves that climb gain up to k·h²/4ρ nepers, and cancel by as much. */
  private static final double MOST_GAIN = 5;

  /** Below this kρ times a side, Hankel functions of high order overflow. */
  private static final double LEAST_RADIANS = 0.15;

  /** Above this k times a side, smaller boxes are translated, however far apart. */
  private static final double MOST_RADIANS = 8000;

  /** The same for that times k times the distance, to which other sets' expansions grow. */
  private static final double MOST_SQUARE_RADIANS = 4e6;

  /** The sets are small, and so never forgotten. */
  private static final int HEAP_PARTS = 1;

  private final WavePaths paths;
  private final WideGeometry geometry;
  private final Grid grid;
  private final double tolerance;
  private final int finestWide;
  private final int finest;
  private final double wavenumber;
  private final BoundedCache<Placement, Optional<WaveSet>> sets =
      new BoundedCache<>(HEAP_PARTS, set -> 0);

  /**
   * @param wavenumber the larger real part of the two ends' wavenumbers
   * @param finestWide the finest level that is translated
   * @param finest the finest level that has cylindrical expansions
   */
  WaveSets(
      WavePaths paths,
      WideGeometry geometry,
      double wavenumber,
      double tolerance,
      int finestWide,
      int finest) {
    this.paths = paths;
    this.geometry = geometry;
    this.wavenumber = wavenumber;
    this.tolerance = SHARE * tolerance;
    this.finestWide = finestWide;
    this.finest = finest;
    grid = geometry.grid();
  }

  /** The set for two boxes of one level, unless they touch or are too large. */
  int choose(Boxes targets, int target, Boxes sources, int source) {
    int level = targets.level(target);
    double side = grid.side(level);
    long[] steps = new long[3];
    Arrays.setAll(
        steps,
        axis -> Traversal.offset(geometry.mirrored(), targets, target, sources, source, axis));
    long sideways = Math.max(Math.abs(steps[0]), Math.abs(steps[1]));
    double low = geometry.mirrored() ? -sources.high(source, 2) : sources.low(source, 2);
    double high = geometry.mirrored() ? -sources.low(source, 2) : sources.high(source, 2);
    double centres =
        geometry.mirrored()
            ? (grid.centre(2, level, targets.index(target, 2))
                    + geometry.sourceGrid().centre(2, level, sources.index(source, 2)))
                / side
            : (double) steps[2];
    double rise =
        Math.max(centres + targets.high(target, 2) - low, high - centres - targets.low(target, 2));
    double radians = paths.wavenumberBound(side) * side;
    if (sideways >= 2
        && radians <= MOST_RADIANS
        && side * rise <= highestGrazing(side)
        && find(Placement.GRAZING)
            .filter(set -> level <= set.translated && set.rule.isSound(side))
            .isPresent()) {
      return Placement.GRAZING.set();
    }
    boolean cleared = Math.abs(steps[2]) >= 2 || geometry.gap() >= side;
    long sides = Math.max(sideways, Math.abs(steps[2])) + 1;
    int range = Long.SIZE - Long.numberOfLeadingZeros((sides - 1) / 4);
    if ((sideways < 2 && !cleared)
        || Math.scalb(4 * radians * radians, range) > MOST_SQUARE_RADIANS) {
      return WideCoupling.NO_SET;
    }
    Placement.Way way =
        !cleared ? Placement.Way.BESIDE : steps[2] < 0 ? Placement.Way.BELOW : Placement.Way.ABOVE;
    return new Placement(way, level, range).set();
  }

  private double highestGrazing(double side) {
    double gain = Math.min(MOST_GAIN, Math.max(1, Math.log(tolerance / 1e-14)));
    return Math.sqrt(4 * gain * side / wavenumber) - geometry.gap();
  }

  /** For a set that {@link #choose} gave. */
  WaveSet get(int set) {
    return find(Placement.of(set)).orElseThrow();
  }

  private Optional<WaveSet> find(Placement placement) {
    return sets.get(placement, this::build);
  }

  private Optional<WaveSet> build(Placement placement) {
    if (placement.way() == Placement.Way.GRAZING) {
      return buildGrazing();
    }
    Span span = new Span(geometry.corners(placement), tolerance);
    WaveRule rule =
        placement.way() == Placement.Way.BESIDE ? paths.beside(span) : paths.above(span);
    return Optional.of(
        new WaveSet(
            rule, grid, placement.level(), placement.level(), finest, placement.range() > 0));
  }

  private Optional<WaveSet> buildGrazing() {
    int coarsest = 0;
    while (paths.wavenumberBound(grid.side(coarsest)) * grid.side(coarsest) > MOST_RADIANS) {
      coarsest++;
    }
    // Over a thick layer, the leaky modes that reach the nearest boxes are too many.
    Optional<WaveSet> set = Optional.empty();
    for (int level = finestWide; set.isEmpty() && level >= coarsest; level--) {
      set = grazing(coarsest, level);
    }
    return set;
  }

  private Optional<WaveSet> grazing(int coarsest, int translated) {
    double side = grid.side(translated);
    return paths
        .grazing(new Span(geometry.grazingCorners(translated, this::highestGrazing), tolerance))
        .filter(
            rule ->
                rule.waves().stream().allMatch(wave -> wave.kRho().abs() * side >= LEAST_RADIANS))
        .map(rule -> new WaveSet(rule, grid, coarsest, translated, finest, coarsest > 0));
  }
}
