package org.layeredfmm.internal.terms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.internal.accuracy.Limits;
import org.layeredfmm.internal.freespace.FreeSpaceKernel;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.reaction.ReactionKernel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Side;
import org.layeredfmm.internal.stack.Surface;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.internal.wide.WideGeometry;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Settings;

/**
 * All that is known of a solve before any tree is built, checked against the limits: which terms
 * the field has, and on which grids their trees stand.
 */
public final class Scene implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Medium medium;
  public final Settings settings;
  public final Census sources;
  public final Census targets;

  /** Of sources and targets together. */
  public final Bounds bounds = new Bounds();

  /** By layer: the grid of its free-space trees. */
  public final Grid[] volumeGrids;

  /** The reaction components that are asked for and have both sources and targets. */
  final ArrayList<ReactionComponent> components = new ArrayList<>();

  /** The boxes of all surface trees, with a point's height in place of z. */
  private final Grid surfaceGrid;

  public Scene(Medium medium, Settings settings, Census sources, Census targets) {
    this.medium = medium;
    this.settings = settings;
    this.sources = sources;
    this.targets = targets;
    volumeGrids = new Grid[medium.layerCount()];
    for (int layer = 0; layer < volumeGrids.length; layer++) {
      bounds.add(bounds(layer));
    }
    Limits.check(bounds);
    Arrays.setAll(volumeGrids, layer -> Grid.around(bounds(layer)));
    Bounds surfaces = new Bounds();
    List<ReactionComponent> asked =
        settings.part() == Part.FREE ? List.of() : ReactionComponent.all(medium);
    for (ReactionComponent component : asked) {
      if (leadsFrom(component.source().layer(), component.target().layer())) {
        components.add(component);
        surfaces.add(seenFrom(component.target())).add(seenFrom(component.source()));
      }
    }
    surfaceGrid = Grid.onPlane(surfaces);
    // Each component is followed by its reverse, which uses the same tables.
    components.sort(
        Comparator.comparingInt(
                (ReactionComponent each) -> Math.min(each.target().rank(), each.source().rank()))
            .thenComparingInt(each -> each.target().rank() + each.source().rank()));
  }

  /** Whether one layer has sources and another has targets. */
  boolean leadsFrom(int sourceLayer, int targetLayer) {
    return sources.count(sourceLayer) > 0 && targets.count(targetLayer) > 0;
  }

  boolean hasFreeSpace(int layer) {
    return settings.part() != Part.REACTION && leadsFrom(layer, layer);
  }

  /**
   * The reflection from a wall on which all sources of a layer lie. Its perfect image then sits on
   * the sources themselves and joins the free-space part, so that the two cancel without rounding.
   */
  Optional<ReactionComponent> echoOfWall(int layer) {
    return components.stream()
        .filter(
            each ->
                each.source().layer() == layer && hasFreeSpace(layer) && each.wall().isPresent())
        .filter(
            each ->
                Arrays.stream(sources.heights(medium, each.source()))
                    .allMatch(height -> height == 0))
        .findFirst();
  }

  Grid grid(int layer, ViewKind kind) {
    if (kind == ViewKind.VOLUME) {
      return volumeGrids[layer];
    }
    if (settings.order().isPresent()) {
      return surfaceGrid; // a fixed order is the classical FMM
    }
    Bounds seen = seenFrom(new Surface(layer, kind == ViewKind.TOP ? Side.TOP : Side.BOTTOM));
    return surfaceGrid.between(seen.low(2), seen.high(2));
  }

  /** By level: the wavenumber times the side that decides a box's order. */
  List<Complex> electricalSizes(int layer, ViewKind kind) {
    Grid grid = grid(layer, kind);
    Complex k = medium.wavenumber(layer);
    return IntStream.rangeClosed(0, grid.depth())
        .mapToDouble(grid::side)
        .mapToObj(
            side ->
                kind == ViewKind.VOLUME
                    ? k.times(side)
                    : ReactionKernel.electricalSize(components.get(0), k, side))
        .toList();
  }

  /** Where the points of a layer's free-space part lie. */
  WideGeometry wideGeometry(int layer) {
    Bounds to = targets.bounds(layer);
    Bounds from = sources.bounds(layer);
    return new WideGeometry(
        volumeGrids[layer],
        volumeGrids[layer],
        false,
        0,
        new double[] {to.low(2), to.high(2)},
        new double[] {from.low(2), from.high(2)},
        range());
  }

  /** The same for a component. Mirroring may have turned its heights round. */
  WideGeometry wideGeometry(ReactionComponent component) {
    return new WideGeometry(
        grid(component.target().layer(), ViewKind.of(component.target())),
        grid(component.source().layer(), ViewKind.of(component.source())),
        true,
        component.gap(),
        Arrays.stream(targets.heights(medium, component.target())).sorted().toArray(),
        Arrays.stream(sources.heights(medium, component.source())).sorted().toArray(),
        range());
  }

  /** The largest horizontal distance between two points. */
  double range() {
    return Math.hypot(bounds.extent(0), bounds.extent(1));
  }

  /**
   * The tree of some points of a layer; without boxes if no term uses that view.
   *
   * @param parents so many of the first boxes are divided however few points they hold
   */
  public Octree tree(int layer, ViewKind kind, double[] x, double[] y, double[] z, int parents) {
    if (!isUsed(layer, kind)) {
      return Octree.empty();
    }
    List<Complex> sizes = electricalSizes(layer, kind);
    LayerView view = new LayerView(medium, layer, kind, Optional.empty());
    AtomicInteger seen = new AtomicInteger();
    return Octree.build(
        grid(layer, kind),
        x,
        y,
        Arrays.stream(z).map(view::height).toArray(),
        (level, row, points) -> {
          int count = seen.getAndIncrement() < parents ? Integer.MAX_VALUE : points;
          Complex size = sizes.get(level);
          // A box without spherical expansions is divided too, so that its partners can be.
          return kind == ViewKind.VOLUME
              ? count <= FreeSpaceKernel.LEAF_SIZE && size.re() <= FreeSpaceKernel.LARGEST_BOX
              : ReactionKernel.isLeaf(size, row, count) && size.re() <= ReactionKernel.LARGEST_BOX;
        });
  }

  private boolean isUsed(int layer, ViewKind kind) {
    return kind == ViewKind.VOLUME
        ? hasFreeSpace(layer)
        : components.stream()
            .flatMap(each -> Stream.of(each.target(), each.source()))
            .anyMatch(surface -> surface.layer() == layer && ViewKind.of(surface) == kind);
  }

  private Bounds bounds(int layer) {
    return new Bounds().add(sources.bounds(layer)).add(targets.bounds(layer));
  }

  private Bounds seenFrom(Surface surface) {
    Bounds points = bounds(surface.layer());
    Bounds seen = new Bounds();
    seen.add(points.low(0), points.low(1), surface.height(medium, points.low(2)));
    seen.add(points.high(0), points.high(1), surface.height(medium, points.high(2)));
    return seen;
  }
}
