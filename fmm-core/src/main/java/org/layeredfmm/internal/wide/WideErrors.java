package org.layeredfmm.internal.wide;

import java.util.stream.IntStream;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.SourceTree;
import org.layeredfmm.internal.paths.WaveRule;
import org.layeredfmm.internal.tree.BoxPairs;
import org.layeredfmm.internal.tree.Boxes;

/**
 * Estimates the errors of wide translations. As for any other, a pair of boxes errs by its
 * tolerance times the field of one dipole of the source box's strength. The wave rule knows that
 * field.
 */
final class WideErrors {
  // In sides: the mean radius of a full carrier, and the least distance of what it acts on.
  private static final double FULL_RADIUS = 0.7;
  private static final double CARRIER_CLEARANCE = 2.5;

  private final WideTerm term;
  private final WideGeometry geometry;

  private final Boxes boxes;
  private final double targetLoss;
  private final double sourceLoss;

  /** For E and for H, by target box. */
  private final double[] errors;

  WideErrors(WideTerm term, Boxes boxes) {
    this.term = term;
    geometry = term.geometry;
    this.boxes = boxes;
    targetLoss = geometry.mirrored() ? term.targets.wavenumber().im() : 0;
    sourceLoss = geometry.mirrored() ? term.sources.wavenumber().im() : 0;
    errors = new double[2 * boxes.size()];
  }

  /** The waves follow the tolerance, but their carriers have the order that the user has fixed. */
  private double ofFixedOrder(Basis basis, Boxes tree) {
    int level = term.carrierLevel(basis);
    Truncation carriers = basis.truncations().get(level);
    if (!carriers.isFixed()) {
      return 0;
    }
    // A tree from another partition may end above its carriers.
    double radius =
        IntStream.range(tree.firstAt(level), tree.firstAt(level + 1))
            .mapToDouble(tree::meanRadius)
            .max()
            .orElse(FULL_RADIUS);
    return carriers.error(radius, CARRIER_CLEARANCE * CARRIER_CLEARANCE, 1);
  }

  void add(WaveRule rule, BoxPairs pairs, SourceTree from) {
    // Rules and orders keep to that share even in the corners of their boxes.
    double share =
        WaveSets.SHARE * term.targets.tolerance()
            + Math.max(ofFixedOrder(term.targets, boxes), ofFixedOrder(term.sources, from.boxes));
    for (int pair = 0; pair < pairs.size(); pair++) {
      int target = pairs.target(pair);
      int source = pairs.source(pair);
      int level = boxes.level(target);
      double side = geometry.grid().side(level);
      double squares = 0;
      for (int axis = 0; axis < 2; axis++) {
        double clear =
            Math.max(0, Math.abs(boxes.index(target, axis) - from.boxes.index(source, axis)) - 1);
        squares += clear * clear;
      }
      double lowest =
          geometry.sourceGrid().centre(2, level, from.boxes.index(source, 2))
              + side * from.boxes.low(source, 2);
      double damping = damping(sourceLoss, lowest - geometry.sourceHeights()[0]);
      rule.addErrors(
          side * Math.sqrt(squares),
          share,
          damping * from.strengths[2 * source],
          damping * from.strengths[2 * source + 1],
          errors,
          2 * target);
    }
  }

  /** The rule's field is that at the lowest points; a lossy layer weakens it above them. */
  private static double damping(double loss, double height) {
    return loss == 0 ? 1 : StrictMath.exp(-loss * Math.max(0, height));
  }

  void passDown(TargetCloud targets) {
    for (int box = 0; box < boxes.size(); box++) {
      for (int child = boxes.firstChild(box); child < boxes.childrenEnd(box); child++) {
        errors[2 * child] = Norms.add(errors[2 * child], errors[2 * box]);
        errors[2 * child + 1] = Norms.add(errors[2 * child + 1], errors[2 * box + 1]);
      }
      for (int i = boxes.start(box); boxes.childCount(box) == 0 && i < boxes.end(box); i++) {
        double damping = damping(targetLoss, targets.z[i] - geometry.targetHeights()[0]);
        targets.addErrors(i, damping * errors[2 * box], damping * errors[2 * box + 1]);
      }
    }
  }
}
