package org.layeredfmm.internal.layout;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.MortonCut;

/**
 * Which partition owns a point. A partition is a range of one layer's Morton order; separate
 * targets have partitions of their own, after those of the sources.
 */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Grid[] grids;

  /** By group: the layers of the sources, then those of separate targets. */
  private final MortonCut[] cuts;

  private final int[] firstPartitions;
  private final int[] groups;
  private final Owners owners;

  public Layout(Grid[] grids, MortonCut[] cuts, int[] ranges) {
    this.grids = grids;
    this.cuts = cuts;
    firstPartitions = new int[ranges.length];
    groups = new int[Arrays.stream(ranges).sum()];
    for (int group = 0, first = 0; group < ranges.length; first += ranges[group++]) {
      firstPartitions[group] = first;
      Arrays.fill(groups, first, first + ranges[group], group);
    }
    int[][] sources = new int[grids.length][];
    Arrays.setAll(
        sources,
        layer ->
            IntStream.range(firstPartitions[layer], firstPartitions[layer] + ranges[layer])
                .toArray());
    owners = new Owners(sources, groups.length);
  }

  public Owners owners() {
    return owners;
  }

  public int partitionCount() {
    return groups.length;
  }

  public int partitionOf(Role role, int layer, double x, double y, double z) {
    int group = role == Role.TARGETS && hasSeparateTargets() ? grids.length + layer : layer;
    return firstPartitions[group] + cuts[group].rangeOf(grids[layer].cell(x, y, z));
  }

  public int layerOf(int partition) {
    return groups[partition] % grids.length;
  }

  public boolean holdsSources(int partition) {
    return groups[partition] < grids.length;
  }

  public boolean holdsTargets(int partition) {
    return !hasSeparateTargets() || !holdsSources(partition);
  }

  private boolean hasSeparateTargets() {
    return cuts.length > grids.length;
  }
}
