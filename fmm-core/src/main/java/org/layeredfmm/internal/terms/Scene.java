package org.layeredfmm.internal.terms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.layeredfmm.internal.accuracy.Cancellation;
import org.layeredfmm.internal.accuracy.Limits;
import org.layeredfmm.internal.green.ReactionComponent;
import org.layeredfmm.internal.green.Surface;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;

/** All that is known of a solve before any tree is built, checked against the limits. */
public final class Scene implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Medium medium;
  public final Settings settings;
  public final Census sources;
  public final Census targets;

  /** By layer: the grid of its free-space trees. */
  public final Grid[] volumeGrids;

  /** The reaction components that are asked for and have both sources and targets. */
  public final ArrayList<ReactionComponent> components = new ArrayList<>();

  /** The one grid of all surface trees, with a point's height in place of z. */
  public final Grid surfaceGrid;

  public final Cancellation cancellation;

  public Scene(Medium medium, Settings settings, Census sources, Census targets) {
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
    Bounds surfaces = new Bounds();
    List<ReactionComponent> asked =
        settings.part() == Part.FREE ? List.of() : ReactionComponent.all(medium);
    for (ReactionComponent component : asked) {
      if (targets.count(component.target().layer()) > 0
          && sources.count(component.source().layer()) > 0) {
        components.add(component);
        surfaces.add(seenFrom(component.target())).add(seenFrom(component.source()));
      }
    }
    surfaceGrid = Grid.onPlane(surfaces);
    double range = all.isEmpty() ? 0 : Math.hypot(all.extent(0), all.extent(1));
    cancellation = new Cancellation(medium, settings, asked, sources, targets, range);
  }

  /** The bounds of a layer's sources and targets together. */
  public Bounds bounds(int layer) {
    return new Bounds().add(sources.bounds(layer)).add(targets.bounds(layer));
  }

  /** The heights from a surface of the lowest and the highest point of its layer. */
  public double[] heights(Census census, Surface surface) {
    Bounds bounds = census.bounds(surface.layer());
    return new double[] {
      surface.height(medium, bounds.low(2)), surface.height(medium, bounds.high(2))
    };
  }

  private Bounds seenFrom(Surface surface) {
    Bounds points = bounds(surface.layer());
    Bounds seen = new Bounds();
    seen.add(points.low(0), points.low(1), surface.height(medium, points.low(2)));
    seen.add(points.high(0), points.high(1), surface.height(medium, points.high(2)));
    return seen;
  }
}
