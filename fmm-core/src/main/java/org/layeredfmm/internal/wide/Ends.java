package org.layeredfmm.internal.wide;

import static org.layeredfmm.internal.simd.BundleKernel.ROW;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.Scale;

/**
 * Where the waves of a {@link WaveTree} begin or end: its carriers, or its single points. Each end
 * has a spherical expansion, which is shifted to or from the box that hosts it.
 */
final class Ends {
  /** So many ends are mapped by one matrix product, and share an array. */
  private static final int CHUNK = 32;

  private final WaveTree tree;
  private final int[] hosts;
  private final IntFunction<double[]> centres;
  private final int order;
  private final boolean recurring;
  private final Helicities[] chunks;

  private Ends(
      WaveTree tree, int[] hosts, IntFunction<double[]> centres, int order, boolean recurring) {
    this.tree = tree;
    this.hosts = hosts;
    this.centres = centres;
    this.order = order;
    this.recurring = recurring;
    chunks = new Helicities[(hosts.length + CHUNK - 1) / CHUNK];
    Arrays.setAll(chunks, chunk -> new Helicities(order, size(chunk)));
  }

  static Ends carriers(WaveTree tree) {
    return new Ends(
        tree,
        Arrays.stream(tree.carriers).map(box -> tree.parents[box]).toArray(),
        end -> tree.boxes.centre(tree.basis.grid(), tree.carriers[end]),
        Arrays.stream(tree.carrierOrders).max().orElse(0),
        true);
  }

  static Ends singles(WaveTree tree, Cloud cloud) {
    return new Ends(tree, tree.hosts, end -> position(cloud, tree.singles[end]), 1, false);
  }

  static double[] position(Cloud cloud, int point) {
    return new double[] {cloud.x[point], cloud.y[point], cloud.z[point]};
  }

  private int size(int chunk) {
    return Math.min(CHUNK, hosts.length - CHUNK * chunk);
  }

  void set(int end, double[] multipole) {
    chunks[end / CHUNK].set(end % CHUNK, multipole);
  }

  void addTo(int end, double[] local) {
    chunks[end / CHUNK].addTo(end % CHUNK, local);
  }

  /**
   * Adds the ends to the expansions of their hosts on the way up, or the reverse on the way down.
   *
   * @param expansions by box; empty where the bundle is not needed
   */
  void exchange(Bundle bundle, Move.Leg leg, double[][] expansions, Recycler arrays) {
    if (hosts.length == 0) {
      return;
    }
    boolean up = leg == Move.Leg.UP;
    Scale scale = new Scale(tree.basis.wavenumber(), tree.basis.grid().side(tree.carrierLevel));
    SphereMap map = new SphereMap(bundle, scale, order, up, arrays);
    int kept = Math.min(order, bundle.order(tree.carrierLevel));
    int length = ROW * (2 * kept + 1);
    double[] panel = arrays.zeros(size(0) * length);
    Map<Integer, Convolution> byLevel = new HashMap<>();
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      Interruption.check();
      if (up) {
        map.apply(chunks[chunk], size(chunk), panel, kept);
      } else {
        Arrays.fill(panel, 0);
      }
      for (int i = 0, end = CHUNK * chunk; i < size(chunk); i++, end++) {
        double[] host = expansions[hosts[end]];
        if (host.length > 0) {
          int own = bundle.order(tree.boxes.level(hosts[end]));
          Convolution shift =
              byLevel.computeIfAbsent(
                  own,
                  absent ->
                      Convolution.along(bundle, up ? kept : own, up ? own : kept, true, arrays));
          double[] centre = tree.centre(hosts[end]);
          if (up) {
            shift.add(Move.between(leg, centres.apply(end), centre), panel, i * length, host, 0);
          } else {
            shift.add(Move.between(leg, centre, centres.apply(end)), host, 0, panel, i * length);
          }
          if (!recurring) {
            shift.forget();
          }
        }
      }
      if (!up) {
        map.apply(chunks[chunk], size(chunk), panel, kept);
      }
    }
    byLevel.values().forEach(Convolution::forget);
    arrays.giveBack(panel);
    map.giveBack(arrays);
  }
}
