package org.layeredfmm.internal.terms;

import java.util.Arrays;
import org.layeredfmm.internal.math.Gather;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;

/**
 * The points of one partition and their trees. It depends on geometry alone.
 *
 * @param holdsSources whether these are sources, which may be the targets too
 * @param trees without boxes where no term uses that view
 * @param largestTopLeaf a box of no more points has no children in the {@link #top}
 */
public record Block(
    int partition,
    int layer,
    boolean holdsSources,
    long[] ids,
    double[] x,
    double[] y,
    double[] z,
    ByView<Octree> trees,
    int largestTopLeaf) {
  /** In a job of moderate size, all tops together hold the children of about so many boxes. */
  private static final long SHARED_PARENTS = 1 << 14;

  /**
   * Where the top of a block's trees ends. Below it points are the smaller message, but each term
   * forms their expansions anew. So it goes deeper while all messages together are small.
   *
   * @param total the points of all blocks
   */
  public static int largestTopLeaf(int points, long total) {
    int bySize = Math.max(32, Math.min(1024, points / 64));
    return (int) Math.min(bySize, Math.max(16, total / SHARED_PARENTS));
  }

  public int size() {
    return ids.length;
  }

  public Octree tree(ViewKind kind) {
    return trees.get(kind);
  }

  /** The top of one tree, whose expansions all terms share. */
  public Boxes top(ViewKind kind) {
    Boxes boxes = tree(kind).boxes;
    return boxes.pruned(box -> boxes.count(box) > largestTopLeaf);
  }

  /** Some of the points, in ascending order, as the targets of a later pass. */
  public Block targets(int[] points) {
    if (points.length == size()) {
      return this;
    }
    return new Block(
        partition,
        layer,
        false,
        Arrays.stream(points).mapToLong(i -> ids[i]).toArray(),
        Gather.at(points, x, 1),
        Gather.at(points, y, 1),
        Gather.at(points, z, 1),
        new ByView<>(kind -> tree(kind).restrictedTo(points)),
        largestTopLeaf);
  }
}
