package org.layeredfmm.internal.wide;

import org.layeredfmm.internal.expansion.TargetCloud;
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

  private final WideGeometry geometry;
  private final double share;
  private final Boxes boxes;
  private final double targetLoss;
  private final double sourceLoss;

  /** For E and for H, by target box. */
  private final double[] errors;

  WideErrors(WideGeometry geometry, Basis targets, Basis sources, Boxes boxes) {
    this.geometry = geometry;
    this.boxes = boxes;
    // Rules and orders keep to that share even in the corners of their boxes.
    share = WaveSets.SHARE * targets.tolerance();
    targetLoss = geometry.mirrored() ? targets.wavenumber().im() : 0;
    sourceLoss = geometry.mirrored() ? sources.wavenumber().im() : 0;
    errors = new double[2 * boxes.size()];
  }

  void add(WaveRule rule, BoxPairs pairs, SourceTree from) {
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
