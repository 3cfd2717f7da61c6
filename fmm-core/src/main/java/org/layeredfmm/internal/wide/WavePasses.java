package org.layeredfmm.internal.wide;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.PointOperators;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.math.ArraySums;
import org.layeredfmm.internal.pass.TreePasses;

/** The upward or the downward pass of a {@link WaveTree}, one bundle at a time. */
final class WavePasses {
  /** Below this order, shifting four children directly beats transforming them. */
  private static final int WORTH_A_TRANSFORM = 28;

  private final WaveTree tree;
  private final Ends carriers;
  private final Ends singles;
  private final PointOperators points;
  private final double side;
  private final Recycler arrays;

  private WavePasses(WaveTree tree, Cloud cloud, Recycler arrays) {
    this.arrays = arrays;
    this.tree = tree;
    carriers = Ends.carriers(tree);
    singles = Ends.singles(tree, cloud);
    points = new PointOperators(tree.basis.wavenumber(), tree.basis.impedance());
    side = tree.basis.grid().side(tree.carrierLevel);
  }

  /**
   * Takes the spherical multipoles of the carriers, by box, and forms those of the single points.
   */
  static WavePasses ofSources(
      WaveTree tree, SourceCloud sources, double[][] multipoles, Recycler arrays) {
    WavePasses passes = new WavePasses(tree, sources, arrays);
    for (int end = 0; end < tree.carriers.length; end++) {
      passes.carriers.set(end, multipoles[tree.carriers[end]]);
    }
    for (int end = 0; end < tree.singles.length; end++) {
      int point = tree.singles[end];
      double[] dipole = Harmonics.expansion(1);
      passes.points.addSources(
          passes.side, Ends.position(sources, point), sources, point, point + 1, dipole);
      passes.singles.set(end, dipole);
    }
    return passes;
  }

  static WavePasses ofTargets(WaveTree tree, TargetCloud targets, Recycler arrays) {
    return new WavePasses(tree, targets, arrays);
  }

  /** By box: zero expansions, and empty ones where the bundle is not needed. */
  double[][] zeros(Bundle bundle) {
    double[][] expansions = TreePasses.none(tree.boxes.size());
    for (int box : tree.inner) {
      if (tree.carries(box, bundle)) {
        expansions[box] = arrays.zeros(bundle.length(tree.boxes.level(box)));
      }
    }
    return expansions;
  }

  /** A bundle's multipole expansions, by box. */
  double[][] upward(Bundle bundle) {
    double[][] expansions = zeros(bundle);
    carriers.exchange(bundle, Move.Leg.UP, expansions, arrays);
    singles.exchange(bundle, Move.Leg.UP, expansions, arrays);
    Map<Integer, Convolution> byLevel = new HashMap<>();
    for (int i = tree.inner.length - 1; i >= 0; i--) {
      int box = tree.inner[i];
      int[] children = children(box, expansions);
      if (children.length > 0) {
        Convolution shift =
            byLevel.computeIfAbsent(tree.boxes.level(box), level -> between(bundle, level, true));
        double[] sum = shift.newSum();
        for (int child : children) {
          Move move = Move.between(Move.Leg.UP, tree.centre(child), tree.centre(box));
          double[] loaded = shift.load(expansions[child]);
          shift.add(move, loaded, sum);
          arrays.giveBack(loaded);
        }
        add(shift.unload(sum), expansions[box]);
      }
    }
    byLevel.values().forEach(Convolution::forget);
    return expansions;
  }

  /** Passes a bundle's local expansions down to the ends. */
  void downward(Bundle bundle, double[][] expansions) {
    Map<Integer, Convolution> byLevel = new HashMap<>();
    for (int box : tree.inner) {
      int[] children = children(box, expansions);
      if (children.length > 0) {
        Convolution shift =
            byLevel.computeIfAbsent(tree.boxes.level(box), level -> between(bundle, level, false));
        double[] loaded = shift.load(expansions[box]);
        for (int child : children) {
          double[] sum = shift.newSum();
          shift.add(Move.between(Move.Leg.DOWN, tree.centre(box), tree.centre(child)), loaded, sum);
          add(shift.unload(sum), expansions[child]);
        }
        arrays.giveBack(loaded);
      }
    }
    byLevel.values().forEach(Convolution::forget);
    carriers.exchange(bundle, Move.Leg.DOWN, expansions, arrays);
    singles.exchange(bundle, Move.Leg.DOWN, expansions, arrays);
  }

  /**
   * Adds what all bundles have left to the carriers' spherical locals, and to the single points.
   */
  void finish(TreePasses locals, TargetCloud targets) {
    for (int end = 0; end < tree.carriers.length; end++) {
      carriers.addTo(end, locals.local(tree.carriers[end]));
    }
    for (int end = 0; end < tree.singles.length; end++) {
      int point = tree.singles[end];
      double[] local = Harmonics.expansion(1);
      singles.addTo(end, local);
      points.addFields(side, Ends.position(targets, point), local, targets, point, point + 1);
    }
  }

  private int[] children(int box, double[][] expansions) {
    Interruption.check();
    return IntStream.range(tree.boxes.firstChild(box), tree.boxes.childrenEnd(box))
        .filter(child -> expansions[box].length > 0 && expansions[child].length > 0)
        .toArray();
  }

  /** The shifts between a level and the next finer one. */
  private Convolution between(Bundle bundle, int level, boolean up) {
    int parent = bundle.order(level);
    int child = bundle.order(level + 1);
    boolean direct = child < WORTH_A_TRANSFORM || !bundle.bearsNoise(level);
    return Convolution.along(bundle, up ? child : parent, up ? parent : child, direct, arrays);
  }

  /** Gives the terms back. */
  private void add(double[] terms, double[] sums) {
    ArraySums.add(terms, sums.length, sums);
    arrays.giveBack(terms);
  }
}
