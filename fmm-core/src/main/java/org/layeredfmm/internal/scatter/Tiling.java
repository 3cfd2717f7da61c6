package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.List;

/**
 * The cheapest tiles among those that halving a box again and again gives. Every tile costs each
 * direction something, and a large one costs memory: so a dense scene gets a few large tiles,
 * distant clusters get one each, and lone sources are summed directly.
 */
record Tiling(List<Tile> tiles, double cost) {
  /** Fewer sources are not worth cutting. */
  private static final int FEWEST_SOURCES = 32;

  /**
   * Also orders the sources so that neighbours follow each other, which spreading needs for speed.
   */
  static Tiling of(Radiators sources, Tile.Demand demand) {
    Tile tile = new Tile(sources, demand);
    Tiling whole = new Tiling(List.of(tile), tile.cost());
    if (sources.size() <= FEWEST_SOURCES) {
      return whole;
    }
    int axis = tile.phase(0) >= tile.phase(1) ? 0 : 1;
    if (tile.isTooTall() || tile.phase(2) > tile.phase(axis)) {
      axis = 2;
    }
    int below = sources.partition(axis, tile.centre(axis));
    int cut = below == 0 || below == sources.size() ? sources.size() / 2 : below;
    Tiling first = of(sources.slice(0, cut), demand);
    Tiling second = of(sources.slice(cut, sources.size()), demand);
    if (whole.cost <= first.cost + second.cost) {
      return whole;
    }
    List<Tile> both = new ArrayList<>(first.tiles);
    both.addAll(second.tiles);
    return new Tiling(both, first.cost + second.cost);
  }
}
