package org.layeredfmm.internal.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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
  final int[] layers;
  final Census census;

  private final Points points;
  private final Role role;

  LocalTable(Medium medium, Points points, Role role) {
    this.points = points;
    this.role = role;
    layers = new int[points.size()];
    census = new Census(medium);
    for (int i = 0; i < layers.length; i++) {
      try {
        layers[i] = medium.layerOf(points.z(i), points.declaredLayer(i));
      } catch (InvalidInputException refusal) {
        throw new InvalidInputException(
            "%s, point %s: %s"
                .formatted(role.name().toLowerCase(Locale.ROOT), i, refusal.getMessage()));
      }
      census.add(layers[i], points.x(i), points.y(i), points.z(i));
    }
  }

  KeySample sample(GeometrySteps geometry) {
    KeySample sample = geometry.newSample(role);
    for (int i = 0; i < layers.length; i++) {
      sample.add(layers[i], points.x(i), points.y(i), points.z(i));
    }
    return sample;
  }

  /** The blocks that are not empty. */
  List<Block> blocks(GeometrySteps geometry, Layout layout, int threads) {
    int[] owners = new int[layers.length];
    int[] sizes = new int[layout.partitionCount()];
    for (int i = 0; i < layers.length; i++) {
      owners[i] = layout.partitionOf(role, layers[i], points.x(i), points.y(i), points.z(i));
      sizes[owners[i]]++;
    }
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
