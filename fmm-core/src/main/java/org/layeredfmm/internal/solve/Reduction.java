package org.layeredfmm.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.tree.Boxes;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;

/** Adds up a block's contributions, always in the same order so that reruns give the same bits. */
final class Reduction {
  private final Block block;
  private final FieldSet fields;
  private final List<Contribution> contributions;
  private final EstimatedFields totals;

  Reduction(Block block, FieldSet fields, List<Contribution> contributions) {
    this.block = block;
    this.fields = fields;
    this.contributions =
        contributions.stream().sorted(Comparator.comparingInt(Contribution::interaction)).toList();
    totals = EstimatedFields.zeros(fields, block.size());
    this.contributions.forEach(each -> totals.add(each.points(), each.fields()));
  }

  List<Contribution> contributions() {
    return contributions;
  }

  /** Adds what the contributions left at the boxes of one tree. */
  void passDown(Octree tree, LayerView view, Basis basis, List<Contribution.Deferred> deferred) {
    TargetCloud targets = view.targets(block, tree.order, fields);
    passLocalsDown(tree.boxes, basis, deferred, targets);
    passErrorsDown(tree.boxes, deferred, targets);
    totals.add(tree.order, view.fields(targets));
  }

  private static void passLocalsDown(
      Boxes boxes, Basis basis, List<Contribution.Deferred> deferred, TargetCloud targets) {
    int[] wanted = new int[boxes.size()];
    for (Contribution.Deferred each : deferred) {
      for (int i = 0; i < each.boxes().length; i++) {
        wanted[each.boxes()[i]] =
            Math.max(wanted[each.boxes()[i]], Harmonics.order(each.locals()[i]));
      }
    }
    TreePasses pass = TreePasses.forLocals(basis, boxes, wanted);
    for (Contribution.Deferred each : deferred) {
      for (int i = 0; i < each.boxes().length; i++) {
        double[] sum = pass.local(each.boxes()[i]);
        for (int at = 0; at < each.locals()[i].length; at++) {
          sum[at] += each.locals()[i][at];
        }
      }
    }
    pass.downward(targets);
  }

  private static void passErrorsDown(
      Boxes boxes, List<Contribution.Deferred> deferred, TargetCloud targets) {
    double[] errors = new double[2 * boxes.size()];
    for (Contribution.Deferred each : deferred) {
      for (int i = 0; i < each.boxes().length; i++) {
        for (int field = 0; field < 2; field++) {
          int at = 2 * each.boxes()[i] + field;
          errors[at] = Norms.add(errors[at], each.errors()[2 * i + field]);
        }
      }
    }
    TreePasses.passErrorsDown(boxes, errors, targets);
  }

  BlockFields finish() {
    requireFinite(totals.electric());
    requireFinite(totals.magnetic());
    BitSet singular = new BitSet();
    contributions.forEach(each -> Arrays.stream(each.singular()).forEach(singular::set));
    return new BlockFields(
        totals,
        singular.cardinality(),
        contributions.stream().mapToInt(Contribution::highestOrder).max().orElse(0));
  }

  private void requireFinite(double[] field) {
    for (int at = 0; at < field.length; at++) {
      if (!Double.isFinite(field[at])) {
        int i = at / 6;
        throw new InvalidInputException(
            "the field at (%s, %s, %s) is beyond the range of a double; scale the moments or the units"
                .formatted(block.x()[i], block.y()[i], block.z()[i]));
      }
    }
  }
}
