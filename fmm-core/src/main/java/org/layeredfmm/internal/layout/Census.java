package org.layeredfmm.internal.layout;

import java.io.Serializable;
import java.util.Arrays;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.model.Medium;

/** How many points each layer holds, and where. The order of adding and merging does not matter. */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1L;

  private final long[] counts;
  private final Bounds[] bounds;

  public Census(Medium medium) {
    counts = new long[medium.layerCount()];
    bounds = new Bounds[counts.length];
    Arrays.setAll(bounds, layer -> new Bounds());
  }

  public void add(int layer, double x, double y, double z) {
    counts[layer]++;
    bounds[layer].add(x, y, z);
  }

  /** Adds the other census to this one, and returns this one. */
  public Census merge(Census other) {
    for (int layer = 0; layer < counts.length; layer++) {
      counts[layer] += other.counts[layer];
      bounds[layer].add(other.bounds[layer]);
    }
    return this;
  }

  public long count(int layer) {
    return counts[layer];
  }

  public long[] counts() {
    return counts.clone();
  }

  public long total() {
    return Arrays.stream(counts).sum();
  }

  public Bounds bounds(int layer) {
    return bounds[layer];
  }

  /** The heights from a surface of the lowest and the highest point of its layer. */
  public double[] heights(Medium medium, Surface surface) {
    Bounds points = bounds(surface.layer());
    return new double[] {
      surface.height(medium, points.low(2)), surface.height(medium, points.high(2))
    };
  }

  /** Halfway between a layer's lowest and highest point. */
  public double middleHeight(int layer) {
    return bounds(layer).low(2) + bounds(layer).extent(2) / 2;
  }
}
