package org.layeredfmm.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.layeredfmm.internal.layout.Census;
import org.layeredfmm.internal.layout.KeySample;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.layout.Role;
import org.layeredfmm.internal.solve.GeometrySteps;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Points;

/** Points in memory, on their way into blocks. */
final class LocalTable {
  /** The points that one task looks at. */
  private static final int CHUNK = 1 << 16;

  final int[] layers;
  final Census census;

  private final Points points;
  private final Role role;
  private final int threads;

  LocalTable(Medium medium, Points points, Role role, int threads) {
    this.points = points;
    this.role = role;
    this.threads = threads;
    layers = new int[points.size()];
    census =
        visit(
                () -> new Census(medium),
                (part, i) -> {
                  layers[i] = layerOf(medium, i);
                  part.add(layers[i], points.x(i), points.y(i), points.z(i));
                })
            .reduce(new Census(medium), Census::merge);
  }

  private int layerOf(Medium medium, int point) {
    try {
      return medium.layerOf(points.z(point), points.declaredLayer(point));
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(
          "%s, point %s: %s"
              .formatted(role.name().toLowerCase(Locale.ROOT), point, refusal.getMessage()));
    }
  }

  KeySample sample(GeometrySteps geometry) {
    return visit(
            () -> geometry.newSample(role),
            (part, i) -> part.add(layers[i], points.x(i), points.y(i), points.z(i)))
        .reduce(geometry.newSample(role), KeySample::merge);
  }

  /** Visits all points on all threads, and returns what was gathered of each chunk. */
  private <T> Stream<T> visit(Supplier<T> start, ObjIntConsumer<T> visitor) {
    List<Integer> firsts =
        IntStream.iterate(0, i -> i < layers.length, i -> i + CHUNK).boxed().toList();
    return Workers.map(
        firsts,
        threads,
        first -> {
          T part = start.get();
          for (int i = first; i < Math.min(layers.length, first + CHUNK); i++) {
            visitor.accept(part, i);
          }
          return part;
        })
        .stream();
  }

  /** The blocks that are not empty. */
  List<Block> blocks(GeometrySteps geometry, Layout layout) {
    int[] owners = new int[layers.length];
    int[] sizes = new int[layout.partitionCount()];
    visit(
            () -> new int[sizes.length],
            (counts, i) -> {
              owners[i] =
                  layout.partitionOf(role, layers[i], points.x(i), points.y(i), points.z(i));
              counts[owners[i]]++;
            })
        .forEach(counts -> Arrays.setAll(sizes, partition -> sizes[partition] + counts[partition]));
    long[][] ids = Arrays.stream(sizes).mapToObj(long[]::new).toArray(long[][]::new);
    for (int i = layers.length - 1; i >= 0; i--) {
      ids[owners[i]][--sizes[owners[i]]] = i;
    }
    List<Integer> partitions =
        IntStream.range(0, ids.length)
            .filter(partition -> ids[partition].length > 0)
            .boxed()
            .toList();
    return Workers.map(
        partitions, threads, partition -> block(geometry, layout, partition, ids[partition]));
  }

  private Block block(GeometrySteps geometry, Layout layout, int partition, long[] ids) {
    double[][] coordinates = new double[3][ids.length];
    for (int i = 0; i < ids.length; i++) {
      coordinates[0][i] = points.x((int) ids[i]);
      coordinates[1][i] = points.y((int) ids[i]);
      coordinates[2][i] = points.z((int) ids[i]);
    }
    return geometry.block(layout, partition, ids, coordinates[0], coordinates[1], coordinates[2]);
  }
}
