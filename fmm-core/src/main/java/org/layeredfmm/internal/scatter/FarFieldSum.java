package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.layeredfmm.internal.engine.Workers;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;

/**
 * The far field of dipoles toward given directions.
 *
 * <p>It is always summed to about the last digits of a double, relative to the sum of the terms'
 * sizes. So it needs no knowledge of how far the currents cancel, and the sums of any shares of the
 * sources can be added. A bound on the rounding is summed with it.
 */
public final class FarFieldSum implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The heap that a thread needs while it condenses a tile, with room to spare. */
  private static final long BYTES_PER_TILE = 512L << 20;

  /** The most directions in a task. The number of threads must not change them, or the bits. */
  private static final int CHUNK = 256;

  /** The bound adds the sizes of all components' errors, as if none opposed another. */
  private static final double PESSIMISM = 5;

  private final Medium medium;
  private final double[] theta;
  private final double[] phi;

  private record Pattern(double[] amplitudes, double estimatedError, List<String> warnings)
      implements FarField {}

  /**
   * Takes the directions, in degrees.
   *
   * @param name says how a message should call a direction
   * @throws InvalidInputException unless each points into a lossless half-space
   */
  public FarFieldSum(Medium medium, double[] theta, double[] phi, IntFunction<String> name) {
    this.medium = medium;
    this.theta = theta;
    this.phi = phi;
    if (theta.length != phi.length) {
      throw new InvalidInputException(
          "theta and phi have %s and %s values; expected one of each for every direction"
              .formatted(theta.length, phi.length));
    }
    for (int i = 0; i < theta.length; i++) {
      if (!Double.isFinite(theta[i]) || !Double.isFinite(phi[i])) {
        throw new InvalidInputException(
            "%s: theta is %s and phi is %s; expected finite numbers"
                .formatted(name.apply(i), theta[i], phi[i]));
      }
      Heading heading = incoming(i);
      if (!heading.hasOpenOrigin(medium)) {
        heading.requireOpenOrigin(
            medium, "%s: theta = %s points into".formatted(name.apply(i), theta[i]));
      }
    }
  }

  /** Returns the sums of some sources. Those of other sources may be added, number by number. */
  public double[] of(Points points, Moments moments, int threads, Progress progress) {
    if (moments.size() != points.size()) {
      throw new InvalidInputException(
          "found moments for %s sources; expected %s".formatted(moments.size(), points.size()));
    }
    List<Tile> tiles = tiles(points, moments);
    List<int[]> chunks = chunks();
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / BYTES_PER_TILE);
    int atOnce = (int) Math.min(threads, room);
    double[] sums = new double[Receiver.SUMS * theta.length];
    for (int first = 0; first < tiles.size(); first += atOnce) {
      progress.update("far field", (double) first / tiles.size());
      List<Tile> round = tiles.subList(first, Math.min(tiles.size(), first + atOnce));
      List<Tile.Emission> prepared = Workers.map(round, threads, Tile::prepare);
      Workers.map(
          chunks,
          threads,
          chunk -> {
            List<Receiver> receivers =
                Arrays.stream(chunk)
                    .mapToObj(i -> new Receiver(medium, incoming(i), moments, sums, i))
                    .toList();
            prepared.forEach(tile -> tile.into(receivers));
            return chunk;
          });
    }
    progress.update("far field", 1);
    return sums;
  }

  /** Returns the sums of no sources. */
  public double[] zero() {
    return new double[Receiver.SUMS * theta.length];
  }

  /**
   * Returns the far field that the sums of all sources stand for. As for near fields, one that is
   * weaker than the lower quartile is measured against that quartile.
   */
  public FarField finish(double[] sums, double tolerance) {
    int count = theta.length;
    double[] amplitudes = new double[4 * count];
    double[] sizes = new double[count];
    for (int i = 0; i < 2 * count; i++) {
      int at = Receiver.SUMS * (i / 2) + 2 * (i % 2);
      Complex value = IncidentWave.converted(medium, new Complex(sums[at], sums[at + 1]));
      amplitudes[2 * i] = value.re();
      amplitudes[2 * i + 1] = value.im();
      sizes[i / 2] = Math.hypot(sizes[i / 2], value.abs());
    }
    if (!Arrays.stream(sizes).allMatch(Double::isFinite)) {
      throw new ArithmeticException("the far field overflows; scale the moments down");
    }
    double quartile = quantile(sizes, 0.25);
    double[] errors = new double[count];
    for (int i = 0; i < count; i++) {
      double bound = sums[Receiver.SUMS * i + 4] / PESSIMISM;
      errors[i] = bound == 0 ? 0 : Math.min(1, bound / Math.max(sizes[i], quartile));
    }
    double estimate = quantile(errors, 0.9);
    if (estimate <= tolerance && quantile(errors, 1) <= 30 * tolerance) {
      return new Pattern(amplitudes, estimate, List.of());
    }
    String warning =
        String.format(
            Locale.ROOT,
            "the far field may miss the tolerance: rounding may reach %.1e in nine directions of"
                + " ten and %.1e in the worst, because the sources' fields cancel or their phases"
                + " are large",
            estimate,
            quantile(errors, 1));
    return new Pattern(amplitudes, estimate, List.of(warning));
  }

  private Heading incoming(int direction) {
    return Heading.of(medium, theta[direction], phi[direction]).reversed();
  }

  private List<Tile> tiles(Points points, Moments moments) {
    int[] layers = new int[points.size()];
    Arrays.setAll(layers, i -> medium.layerOf(points.z(i), points.declaredLayer(i)));
    List<Tile> tiles = new ArrayList<>();
    for (int layer : Arrays.stream(layers).distinct().sorted().toArray()) {
      int[] order = IntStream.range(0, layers.length).filter(i -> layers[i] == layer).toArray();
      Radiators sources = new Radiators(medium, points, moments, layer, order, 0, order.length);
      tiles.addAll(Tiling.of(sources, demand(layer)).tiles());
    }
    return tiles;
  }

  private Tile.Demand demand(int layer) {
    double[] largest = new double[3];
    double decay = 0;
    for (int i = 0; i < theta.length; i++) {
      Heading heading = incoming(i);
      Complex kz = StackWave.verticalWavenumber(medium, layer, heading);
      largest[0] = Math.max(largest[0], Math.abs(heading.kRho(medium) * heading.cosPhi()));
      largest[1] = Math.max(largest[1], Math.abs(heading.kRho(medium) * heading.sinPhi()));
      largest[2] = Math.max(largest[2], kz.abs());
      decay = Math.max(decay, kz.im());
    }
    return new Tile.Demand(theta.length, largest, decay);
  }

  /** Cuts the directions into runs in which neighbours gather from the same nodes. */
  private List<int[]> chunks() {
    double scale =
        Math.max(medium.wavenumber(0).re(), medium.wavenumber(medium.layerCount() - 1).re());
    long[] keys = new long[theta.length];
    for (int i = 0; i < keys.length; i++) {
      Heading heading = incoming(i);
      double share = heading.kRho(medium) / scale;
      long strip = Math.round(64 * (1 + share * heading.cosPhi()));
      long place = Math.round(4096 * (1 + share * heading.sinPhi()));
      keys[i] = strip << 48 | place << 32 | i;
    }
    Arrays.sort(keys);
    int size = Math.min(CHUNK, keys.length / 64 + 1);
    return IntStream.iterate(0, first -> first < keys.length, first -> first + size)
        .mapToObj(first -> Arrays.stream(keys, first, Math.min(keys.length, first + size)))
        .map(run -> run.mapToInt(key -> (int) key).toArray())
        .toList();
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }
}
