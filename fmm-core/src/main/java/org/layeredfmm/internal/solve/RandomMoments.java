package org.layeredfmm.internal.solve;

import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.ViewKind;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Tells moments that are of one size and vary from point to point. Among those, a target's field
 * comes mostly from its nearest neighbours, so the first pass can translate loosely. The estimate
 * then leaves out what only smooth currents need, so the test errs on their side.
 */
public final class RandomMoments {
  /** Of the points, at least this share must matter: (Σ|q|)²/Σ|q|² counts them. */
  private static final double LEAST_LIVE_SHARE = 0.25;

  /** The moments of neighbours in a smooth current correlate fully. */
  private static final double MOST_CORRELATION = 0.5;

  /** Those of two opposite currents do so but for their sign. Random real numbers reach 3/4. */
  private static final double MOST_UNSIGNED_CORRELATION = 0.85;

  /** Fewer points than this tell nothing, and cost nothing. */
  private static final int FEW = 64;

  private static final int CLUSTER_LEVELS = 4;
  private static final int SAMPLED_PAIRS = 1 << 14;

  private RandomMoments() {}

  /** What a block's sources are to each other. */
  public static Neighbours in(Block block, BlockMoments moments) {
    return !areRandom(block, moments)
        ? Neighbours.UNKNOWN
        : isClustered(block.tree(ViewKind.VOLUME).boxes)
            ? Neighbours.CLUSTERED
            : Neighbours.DOMINANT;
  }

  /**
   * Whether the leaves of the sparsest tenth of the points are far larger than those of the
   * densest.
   */
  private static boolean isClustered(Boxes boxes) {
    int coarse = 0;
    int fine = 0;
    for (int box = 0, points = 0; box < boxes.size(); box++) {
      coarse = points <= boxes.count(0) / 10 ? boxes.level(box) : coarse;
      fine = points <= boxes.count(0) - boxes.count(0) / 10 ? boxes.level(box) : fine;
      points += boxes.childCount(box) == 0 ? boxes.count(box) : 0;
    }
    return fine - coarse >= CLUSTER_LEVELS;
  }

  private static boolean areRandom(Block block, BlockMoments moments) {
    int[] order =
        block.trees().stream()
            .map(tree -> tree.order)
            .filter(each -> each.length > 0)
            .findFirst()
            .orElse(new int[0]);
    return order.length < FEW
        || (areRandom(moments.electric(), order) && areRandom(moments.magnetic(), order));
  }

  private static boolean areRandom(double[] moments, int[] order) {
    double sizes = 0;
    double squares = 0;
    for (int i = 0; 6 * i < moments.length; i++) {
      double size = Norms.ofVector(moments, i);
      sizes += size;
      squares += size * size;
    }
    // Neighbours lie far apart in memory, so a large block gives a sample of them.
    int stride = 1 + order.length / SAMPLED_PAIRS;
    double products = 0;
    double unsigned = 0;
    for (int i = 1; moments.length > 0 && i < order.length; i += stride) {
      double product = 0;
      for (int part = 0; part < 6; part++) {
        product += stride * moments[6 * order[i] + part] * moments[6 * order[i - 1] + part];
      }
      products += product;
      unsigned += Math.abs(product);
    }
    return sizes * sizes >= LEAST_LIVE_SHARE * order.length * squares
        && products <= MOST_CORRELATION * squares
        && unsigned <= MOST_UNSIGNED_CORRELATION * squares;
  }
}
