package org.layeredfmm.internal.partition;

import java.io.Serializable;
import java.util.List;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;

/** All that is known of a solve before any tree is built, checked against the limits. */
final class Problem implements Serializable {
  private static final long serialVersionUID = 1L;

  final Medium medium;
  final Settings settings;
  final Census sources;
  final Census targets;

  /** By layer: the grid of its free-space trees. */
  final Grid[] volumeGrids;

  /** The accuracy asked of each term of the field. */
  final double termTolerance;

  Problem(Medium medium, Settings settings, Census sources, Census targets) {
    this.medium = medium;
    this.settings = settings;
    this.sources = sources;
    this.targets = targets;
    volumeGrids = new Grid[medium.layerCount()];
    Bounds all = new Bounds();
    for (int layer = 0; layer < volumeGrids.length; layer++) {
      all.add(bounds(layer));
    }
    Limits.check(medium, settings, all);
    for (int layer = 0; layer < volumeGrids.length; layer++) {
      volumeGrids[layer] = Grid.around(bounds(layer));
    }
    termTolerance = settings.tolerance();
  }

  /** The bounds of a layer's sources and targets together. */
  Bounds bounds(int layer) {
    return new Bounds().add(sources.bounds(layer)).add(targets.bounds(layer));
  }

  List<String> warnings() {
    return List.of();
  }
}
