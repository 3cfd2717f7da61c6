package org.layeredfmm.internal.terms;

import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;

/** The points of one partition and their trees. It depends on geometry alone. */
public final class Block {
  /** By {@link LayerView#slot}; without boxes where the job has no use for one. */
  public final Octree[] trees;

  public final boolean holdsSources;

  private final int partition;
  private final int layer;
  private final long[] ids;
  private final double[] x;
  private final double[] y;
  private final double[] z;

  public Block(
      Layout layout,
      int partition,
      long[] ids,
      double[] x,
      double[] y,
      double[] z,
      Octree[] trees) {
    this.partition = partition;
    this.ids = ids;
    this.x = x;
    this.y = y;
    this.z = z;
    this.trees = trees;
    layer = layout.layerOf(partition);
    holdsSources = layout.holdsSources(partition);
  }

  /** The top of one tree: a few hundred boxes, or fewer. */
  public Boxes top(int slot) {
    Boxes boxes = trees[slot].boxes;
    int largestLeaf = Math.max(32, Math.min(1024, size() / 64));
    return boxes.pruned(box -> boxes.count(box) > largestLeaf);
  }

  public int partition() {
    return partition;
  }

  public int layer() {
    return layer;
  }

  public int size() {
    return ids.length;
  }

  public long[] ids() {
    return ids;
  }

  public double[] x() {
    return x;
  }

  public double[] y() {
    return y;
  }

  public double[] z() {
    return z;
  }
}
