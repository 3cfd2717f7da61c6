package org.layeredfmm.internal.wide;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.tree.Boxes;

/**
 * The part of an octree through which cylindrical waves pass, on the side of the sources or of the
 * targets.
 *
 * <p>Boxes that are translated have expansions, and so have those below them that hold enough
 * points. The waves end at <em>carriers</em>, the largest boxes with spherical expansions. Where a
 * carrier would hold few points, each point stands alone, as an expansion of order 1.
 */
final class WaveTree {
  /** With fewer points, a shift to a box costs more than it saves at them. */
  private static final int WORTH_A_BOX = 3;

  /** A box also needs a point for so many radians of its side, which bounds a point's memory. */
  private static final double RADIANS_PER_POINT = 3;

  /** The same for a carrier and its harmonics. */
  private static final int HARMONICS_PER_POINT = 50;

  /** Stands for a box without expansions. */
  private static final int UNREACHED = -1;

  final Basis basis;
  final Boxes boxes;
  final int carrierLevel;

  /** The boxes with expansions, parents first, and the carriers. */
  final int[] inner;

  final int[] carriers;

  /** The positions of the points that stand alone, and the box that each belongs to. */
  final int[] singles;

  final int[] hosts;

  /** By box: its parent, and its order as a carrier. */
  final int[] parents;

  final int[] carrierOrders;

  private final boolean mirrored;

  /** By box: the finest level at which it or an ancestor is translated. */
  private final int[] finestTranslated;

  WaveTree(Basis basis, boolean mirrored, int carrierLevel, Boxes boxes, BitSet translated) {
    this.basis = basis;
    this.mirrored = mirrored;
    this.carrierLevel = carrierLevel;
    this.boxes = boxes;
    parents = new int[boxes.size()];
    carrierOrders = new int[boxes.size()];
    finestTranslated = new int[boxes.size()];
    Arrays.fill(finestTranslated, UNREACHED);
    BitSet leading = withAncestors(translated);
    IntStream.Builder alone = IntStream.builder();
    IntStream.Builder owners = IntStream.builder();
    for (int box = 0; box < boxes.size(); box++) {
      if (translated.get(box)) {
        finestTranslated[box] = boxes.level(box);
      }
      if (finestTranslated[box] != UNREACHED) {
        share(box, leading, alone, owners);
      }
    }
    inner =
        IntStream.range(0, boxes.size())
            .filter(box -> finestTranslated[box] != UNREACHED)
            .toArray();
    carriers = IntStream.range(0, boxes.size()).filter(box -> carrierOrders[box] > 0).toArray();
    singles = alone.build().toArray();
    hosts = owners.build().toArray();
  }

  private BitSet withAncestors(BitSet marked) {
    BitSet leading = (BitSet) marked.clone();
    for (int box = boxes.size() - 1; box >= 0; box--) {
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        parents[child] = box;
        leading.set(box, leading.get(box) || leading.get(child));
      }
    }
    return leading;
  }

  /** Hands each child's points to that child, or else leaves them to stand alone in this box. */
  private void share(int box, BitSet leading, IntStream.Builder alone, IntStream.Builder owners) {
    if (boxes.childCount(box) == 0) {
      leave(box, box, alone, owners);
    }
    for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
      int count = boxes.count(child);
      int level = boxes.level(child);
      double radians = basis.wavenumber().re() * basis.grid().side(level);
      boolean worth = count >= WORTH_A_BOX && count * RADIANS_PER_POINT >= radians;
      if (level < carrierLevel && (worth || leading.get(child))) {
        finestTranslated[child] = finestTranslated[box];
      } else if (worth
          && count * HARMONICS_PER_POINT >= Harmonics.rows(basis.inheritedOrder(boxes, child))) {
        carrierOrders[child] = basis.inheritedOrder(boxes, child);
      } else {
        leave(child, box, alone, owners);
      }
    }
  }

  private void leave(int box, int host, IntStream.Builder alone, IntStream.Builder owners) {
    for (int position = boxes.start(box); position < boxes.end(box); position++) {
      alone.add(position);
      owners.add(host);
    }
  }

  /** The orders of the carriers of some trees over the same boxes. */
  static int[] carrierOrders(Boxes boxes, List<WaveTree> trees) {
    int[] orders = new int[boxes.size()];
    for (WaveTree tree : trees) {
      Arrays.stream(tree.carriers).forEach(box -> orders[box] = tree.carrierOrders[box]);
    }
    return orders;
  }

  /** The bytes that the expansions of a set's largest bundle take. */
  double bytes(WaveSet set) {
    double[] lengths = new double[carrierLevel];
    for (Bundle bundle : set.bundles) {
      Arrays.setAll(lengths, level -> Math.max(lengths[level], bundle.length(level)));
    }
    return 8 * Arrays.stream(inner).mapToDouble(box -> lengths[boxes.level(box)]).sum();
  }

  /** Whether some translation needs a bundle's expansion of a box. */
  boolean carries(int box, Bundle bundle) {
    return finestTranslated[box] != UNREACHED && bundle.isAlive(finestTranslated[box]);
  }

  /**
   * The centre of a box's expansions. On a surface it lies in the plane: a guided wave would
   * underflow at the middle of a wide box.
   */
  double[] centre(int box) {
    double[] centre = boxes.centre(basis.grid(), box);
    centre[2] = mirrored ? 0 : centre[2];
    return centre;
  }
}
