package org.layeredfmm.spark.internal.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.spark.internal.table.RowBatch;

/** Sources for tests, benchmarks and examples. The medium of each is conf/NAME.conf. */
public enum Preset {
  FREE,
  PAPER_2,
  PAPER_3,
  TOUCHING,
  METASURFACE,
  CIRCUIT_BOARD,
  CLUSTERED,
  FLAT_LENS;

  /** Draws a point in the part of one layer that holds sources. */
  private interface Region {
    double[] draw(SplittableRandom random);
  }

  public static Preset named(String name) {
    List<String> names = Arrays.stream(values()).map(Preset::label).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InvalidInputException(
          "--preset is '%s'; expected one of %s".formatted(name, String.join(", ", names)));
    }
    return values()[index];
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns electric dipoles, layer after layer. Except in the lens, their six numbers are uniform
   * in [−1, 1).
   */
  public Rows sources(long perLayer, long seed) {
    long most = Rows.MOST / Math.max(1, clouds().size());
    if (perLayer < 1 || perLayer > most) {
      throw new InvalidInputException(
          "--per-layer is %s; expected a whole number from 1 to %s".formatted(perLayer, most));
    }
    return this == FLAT_LENS ? new FlatLens(perLayer) : new RandomSources(this, perLayer, seed);
  }

  private List<Region> clouds() {
    return switch (this) {
      case FREE -> List.of(box(1, 1, 0.25, 1.25));
      case PAPER_2 -> List.of(box(1, 1, 0.25, 1.25), box(1, 1, -1.25, -0.25));
      case PAPER_3 ->
          List.of(box(1, 1, 0.25, 1.25), box(1, 1, -1.25, -0.25), box(1, 1, -2.75, -1.75));
      case TOUCHING -> List.of(box(1, 1, 0, 0.5), box(1, 1, -0.5, 0));
      case METASURFACE -> List.of(box(3e-6, 3e-6, 0, 0));
      case CIRCUIT_BOARD -> List.of(box(0.06, 0.04, 0, 0), box(0.06, 0.04, -1.6e-3, 0));
      case CLUSTERED -> List.of(halfCluster(1), halfCluster(-1));
      case FLAT_LENS -> List.of();
    };
  }

  private static Region box(double length, double width, double bottom, double top) {
    return random ->
        new double[] {
          length * random.nextDouble(),
          width * random.nextDouble(),
          bottom + (top - bottom) * random.nextDouble()
        };
  }

  /** As many points in each decade of distance, from 1e-6 to 1, around a point on z = 0. */
  private static Region halfCluster(int side) {
    return random -> {
      double radius = StrictMath.pow(10, -6 * random.nextDouble());
      double cosine = 1 - random.nextDouble();
      double azimuth = 2 * Math.PI * random.nextDouble();
      double offset = radius * Math.sqrt(1 - cosine * cosine);
      return new double[] {
        0.2 + offset * StrictMath.cos(azimuth),
        0.1 + offset * StrictMath.sin(azimuth),
        side * radius * cosine
      };
    };
  }

  private record RandomSources(Preset preset, long perLayer, long seed) implements Rows {
    @Override
    public long count() {
      return perLayer * preset.clouds().size();
    }

    @Override
    public RowBatch rows(long first, int size) {
      List<Region> clouds = preset.clouds();
      // Scrambling twice keeps the streams of neighbouring seeds and chunks apart.
      SplittableRandom random =
          new SplittableRandom(new SplittableRandom(seed).nextLong() + first).split();
      double[][] position = new double[3][size];
      int[] layers = new int[size];
      for (int row = 0; row < size; row++) {
        layers[row] = (int) ((first + row) / perLayer);
        double[] point = clouds.get(layers[row]).draw(random);
        for (int axis = 0; axis < 3; axis++) {
          position[axis][row] = point[axis];
        }
      }
      double[] moments = new double[6 * size];
      Arrays.setAll(moments, i -> 2 * random.nextDouble() - 1);
      long[] ids = LongStream.range(first, first + size).toArray();
      return new RowBatch(
          ids, position[0], position[1], position[2], layers, moments, new double[0]);
    }
  }
}
