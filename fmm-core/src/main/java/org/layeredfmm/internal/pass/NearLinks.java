package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Links the boxes whose pairs are not translated. Between boxes that touch, the field varies too
 * much for one number to serve all targets. So those are split until their parts are apart, or are
 * small enough for {@link PointErrors}.
 */
final class NearLinks {
  /** Parts of boxes that touch act as wholes from this many times their two radii. */
  private static final double APART = 1.2;

  /** But not if waves lose more than this many nepers along those. */
  private static final double MOST_LOSS = 1;

  /** So many pairs of points cost less than the links of their boxes' children. */
  private static final double FEW_PAIRS = 2500;

  /** Nine targets in ten get less than this share of a table's tolerance. */
  private static final double TABLE_SHARE = 0.3;

  /** A sum of n terms errs by about √n times this. */
  private static final double SUMMATION = 2e-17;

  /** The pairs that are left to the points. */
  final BoxPairs touching = new BoxPairs();

  private final Kernel kernel;
  private final PairSizes unit;
  private final Boxes targets;
  private final Boxes sources;
  private final Extents targetExtents;
  private final Extents sourceExtents;
  private final ErrorLinks links;
  private final double loss;
  private final double[] offsets = new double[3];

  NearLinks(Kernel kernel, PairSizes unit, Boxes targets, Boxes sources, ErrorLinks links) {
    this.kernel = kernel;
    this.unit = unit;
    this.targets = targets;
    this.sources = sources;
    this.links = links;
    targetExtents = new Extents(kernel.grid(), targets, false, 0);
    sourceExtents = new Extents(kernel.sourceGrid(), sources, kernel.mirrored(), kernel.gap());
    loss = loss(kernel);
  }

  /** The larger loss of the two materials, in nepers for each length. */
  static double loss(Kernel kernel) {
    return Math.max(kernel.targetBasis().wavenumber().im(), kernel.sourceBasis().wavenumber().im());
  }

  /** The relative error of a near sum over so many sources, apart from each pair's rounding. */
  static double share(Kernel kernel, int sources) {
    return TABLE_SHARE * kernel.nearTolerance() + SUMMATION * Math.sqrt(sources);
  }

  /**
   * A pair that is left out errs by all of its field, which is largest between its nearest points.
   */
  void addDropped(int target, int source) {
    link(target, source, 1, 1);
  }

  void addNear(int target, int source) {
    visit(target, source, 1, share(kernel, sources.count(source)));
  }

  private void visit(int target, int source, double apart, double share) {
    double radii = targetExtents.radius(target) + sourceExtents.radius(source);
    // A box of one point is no nearer to itself than rounding puts its middle.
    if (radii > 0
        && targetExtents.distance(target, sourceExtents, source) > apart * radii
        && loss * radii <= MOST_LOSS) {
      link(target, source, 0.25, share);
      return;
    }
    boolean splitsTarget = targets.firstChild(target) > 0 && !targets.isOnePoint(target);
    boolean splitsSource = sources.firstChild(source) > 0 && !sources.isOnePoint(source);
    if ((double) targets.count(target) * sources.count(source) <= FEW_PAIRS
        || !(splitsTarget || splitsSource)) {
      touching.add(target, source, 0);
    } else if (splitsTarget && (!splitsSource || targets.level(target) <= sources.level(source))) {
      for (int child = targets.firstChild(target); child < targets.childrenEnd(target); child++) {
        visit(child, source, APART, share);
      }
    } else {
      for (int child = sources.firstChild(source); child < sources.childrenEnd(source); child++) {
        visit(target, child, APART, share);
      }
    }
  }

  /** Measures between two points that lie this share of the way from the middles to the nearest. */
  private void link(int target, int source, double inward, double share) {
    double targetZ = 0;
    for (int axis = 0; axis < 3; axis++) {
      double offset = targetExtents.middle(target, axis) - sourceExtents.middle(source, axis);
      double halves = targetExtents.half(target, axis) + sourceExtents.half(source, axis);
      double closer =
          halves == 0 ? 0 : Math.copySign(inward * Math.min(1, Math.abs(offset) / halves), offset);
      offsets[axis] = offset - closer * halves;
      targetZ = targetExtents.middle(target, axis) - closer * targetExtents.half(target, axis);
    }
    unit.measure(
        Math.sqrt(offsets[0] * offsets[0] + offsets[1] * offsets[1]),
        targetZ,
        kernel.mirror(targetZ - offsets[2]));
    links.add(target, source, share, unit.sizes, unit.roundings);
  }
}
