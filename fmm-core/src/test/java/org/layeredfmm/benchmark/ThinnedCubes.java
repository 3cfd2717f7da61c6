package org.layeredfmm.benchmark;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.layeredfmm.Stacks;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Resources;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.ByView;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Bounds;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.internal.tree.WeightedBoxes;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;

/**
 * The paper's three cubes with more points than fit this machine, cut into partitions as Spark
 * would cut them. Every partition has a thinned block, and any can be filled up to its true size.
 */
final class ThinnedCubes {
  /** Thinned trees then still reach below every sketch. */
  private static final int WEIGHT = 64;

  static final Medium MEDIUM = Stacks.named("three-layers");
  private static final int LAYERS = 3;

  final GeometrySteps geometry;
  final Layout layout;
  final KeySample keys;
  private final Census census = new Census(MEDIUM);
  private final long perLayer;

  @FunctionalInterface
  private interface PointSink {
    void add(double x, double y, double z);
  }

  /** The points of one partition, as they are drawn. */
  private static final class Drawn {
    final DoubleStream.Builder x = DoubleStream.builder();
    final DoubleStream.Builder y = DoubleStream.builder();
    final DoubleStream.Builder z = DoubleStream.builder();

    void add(double atX, double atY, double atZ) {
      x.add(atX);
      y.add(atY);
      z.add(atZ);
    }
  }

  ThinnedCubes(long points, Settings settings, Resources resources) {
    perLayer = points / LAYERS;
    for (int layer = 0; layer < LAYERS; layer++) {
      int in = layer;
      drawThinned(layer, (x, y, z) -> census.add(in, x, y, z));
    }
    for (int weight = 1; weight < WEIGHT; weight *= 2) {
      census.merge(census);
    }
    geometry = new GeometrySteps(MEDIUM, settings, census, null, resources);
    keys = geometry.newSample(Role.SOURCES);
    for (int layer = 0; layer < LAYERS; layer++) {
      int in = layer;
      drawInBox(
          layer,
          new double[] {0.5, 0.5, census.middleHeight(layer)},
          1,
          new SplittableRandom(-1 - layer),
          (x, y, z) -> keys.add(in, x, y, z));
    }
    layout = geometry.layout(keys, null);
  }

  /** The thinned blocks of one layer. */
  Stream<Block> thinned(int layer) {
    Map<Integer, Drawn> drawn = new TreeMap<>();
    drawThinned(
        layer,
        (x, y, z) ->
            drawn
                .computeIfAbsent(
                    layout.partitionOf(Role.SOURCES, layer, x, y, z), absent -> new Drawn())
                .add(x, y, z));
    return drawn.entrySet().stream().map(each -> block(each.getKey(), each.getValue()));
  }

  /** The trees of a thinned block with the true counts, and no positions. */
  static Block weighted(Block block) {
    double[] none = {};
    return new Block(
        block.partition(),
        block.layer(),
        true,
        new long[WEIGHT * block.size()],
        none,
        none,
        none,
        new ByView<>(kind -> WeightedBoxes.of(block.tree(kind), WEIGHT)),
        Block.largestTopLeaf(WEIGHT * block.size(), Long.MAX_VALUE));
  }

  /** A block of the true size, in the leaves of a thinned one. */
  Block filled(Block thinned) {
    int layer = thinned.layer();
    Grid grid = Grid.around(census.bounds(layer));
    Boxes boxes = thinned.tree(ViewKind.VOLUME).boxes;
    SplittableRandom random = new SplittableRandom(thinned.partition()).split();
    Drawn drawn = new Drawn();
    for (int box = 0; box < boxes.size(); box++) {
      if (boxes.childCount(box) == 0) {
        drawInBox(
            layer,
            boxes.centre(grid, box),
            grid.side(boxes.level(box)),
            random,
            (x, y, z) -> {
              if (layout.partitionOf(Role.SOURCES, layer, x, y, z) == thinned.partition()) {
                drawn.add(x, y, z);
              }
            });
      }
    }
    return block(thinned.partition(), drawn);
  }

  private Block block(int partition, Drawn drawn) {
    double[] x = drawn.x.build().toArray();
    return geometry.block(
        layout,
        partition,
        new long[x.length],
        x,
        drawn.y.build().toArray(),
        drawn.z.build().toArray());
  }

  private void drawThinned(int layer, PointSink sink) {
    SplittableRandom random = new SplittableRandom(layer).split();
    for (long i = 0; i < perLayer / WEIGHT; i++) {
      sink.add(random.nextDouble(), random.nextDouble(), random.nextDouble() + 0.25 - 1.5 * layer);
    }
  }

  /** Draws at the true density, within the bounds that the thinned points gave the layer. */
  private void drawInBox(
      int layer, double[] centre, double side, SplittableRandom random, PointSink sink) {
    Bounds bounds = census.bounds(layer);
    double[] at = new double[3];
    for (long left = Math.round(perLayer * side * side * side); left > 0; left--) {
      boolean inside = true;
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = centre[axis] + side * (random.nextDouble() - 0.5);
        inside &= at[axis] >= bounds.low(axis) && at[axis] <= bounds.high(axis);
      }
      if (inside) {
        sink.add(at[0], at[1], at[2]);
      }
    }
  }
}
