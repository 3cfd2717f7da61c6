package org.layeredfmm.internal.layout;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.layeredfmm.internal.tree.Cell;
import org.layeredfmm.internal.tree.Grid;

/**
 * A thinned set of octree keys, from which each layer's Morton order is cut. A hash of a point's
 * coordinates decides whether it is kept, so the sample does not depend on how the input is split.
 */
public final class KeySample implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Grid[] grids;
  private final double[] rates;
  private final ArrayList<HashMap<Cell, Long>> counts = new ArrayList<>();

  public KeySample(Grid[] grids, double[] rates) {
    this.grids = grids;
    this.rates = rates;
    for (int layer = 0; layer < rates.length; layer++) {
      counts.add(new HashMap<>());
    }
  }

  public void add(int layer, double x, double y, double z) {
    if ((mix(mix(mix(0, x), y), z) >>> 11) * 0x1p-53 < rates[layer]) {
      counts.get(layer).merge(grids[layer].cell(x, y, z), 1L, Long::sum);
    }
  }

  /** Adds the other sample to this one, and returns this one. */
  public KeySample merge(KeySample other) {
    for (int layer = 0; layer < rates.length; layer++) {
      Map<Cell, Long> mine = counts.get(layer);
      other.counts.get(layer).forEach((cell, count) -> mine.merge(cell, count, Long::sum));
    }
    return this;
  }

  /** A layer's distinct keys in Morton order. */
  public List<Cell> cells(int layer) {
    List<Cell> cells = new ArrayList<>(counts.get(layer).keySet());
    Collections.sort(cells);
    return cells;
  }

  /** The number of points that a key stands for. */
  public double points(int layer, Cell cell) {
    return counts.get(layer).getOrDefault(cell, 0L) / rates[layer];
  }

  /** A round of SplitMix64. */
  private static long mix(long state, double coordinate) {
    long bits = state + 0x9E3779B97F4A7C15L + Double.doubleToLongBits(coordinate);
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }
}
