package org.layeredfmm.internal.solve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.layeredfmm.internal.expansion.Cloud;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.terms.Block;
import org.layeredfmm.internal.terms.FieldTerms;
import org.layeredfmm.internal.terms.LayerView;
import org.layeredfmm.internal.tree.Octree;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;

/** Adds up a block's contributions, always in the same order so that reruns give the same bits. */
final class Reduction {
  private final FieldTerms terms;
  private final Block block;
  private final FieldSet fields;
  private final TargetCloud totals;
  private final BitSet singular = new BitSet();

  private Reduction(FieldTerms terms, Block block, FieldSet fields) {
    this.terms = terms;
    this.block = block;
    this.fields = fields;
    totals =
        new TargetCloud(
            block.x(),
            block.y(),
            block.z(),
            Cloud.zeros(fields.hasElectric(), block.size()),
            Cloud.zeros(fields.hasMagnetic(), block.size()));
  }

  static BlockFields of(
      FieldTerms terms, Block block, FieldSet fields, List<Contribution> contributions) {
    Reduction sum = new Reduction(terms, block, fields);
    for (int slot = 0; slot < LayerView.SLOTS; slot++) {
      int here = slot;
      List<Contribution> ofSlot =
          contributions.stream()
              .filter(each -> terms.interactions.get(each.interaction()).targetSlot == here)
              .sorted(Comparator.comparingInt(Contribution::interaction))
              .toList();
      ofSlot.forEach(each -> sum.addFields(here, each));
      sum.passDown(slot, ofSlot);
    }
    sum.requireFinite(sum.totals.electric);
    sum.requireFinite(sum.totals.magnetic);
    return new BlockFields(
        fields.hasElectric() ? sum.totals.electric : null,
        fields.hasMagnetic() ? sum.totals.magnetic : null,
        sum.singular.cardinality(),
        contributions.stream().mapToInt(each -> each.highestOrder).max().orElse(0));
  }

  private void addFields(int slot, Contribution contribution) {
    int[] order = block.trees[slot].order;
    int[] points = Arrays.stream(contribution.positions).map(position -> order[position]).toArray();
    terms
        .domain(block.layer(), slot)
        .addFields(points, contribution.electric, contribution.magnetic, totals);
    Arrays.stream(contribution.singular).forEach(position -> singular.set(order[position]));
  }

  private void passDown(int slot, List<Contribution> contributions) {
    if (contributions.stream().allMatch(each -> each.boxes.length == 0)) {
      return;
    }
    Octree tree = block.trees[slot];
    int[] wanted = new int[tree.boxes.size()];
    for (Contribution each : contributions) {
      for (int i = 0; i < each.boxes.length; i++) {
        wanted[each.boxes[i]] = Math.max(wanted[each.boxes[i]], Harmonics.order(each.locals[i]));
      }
    }
    LayerView domain = terms.domain(block.layer(), slot);
    TreePasses pass = TreePasses.forLocals(domain.basis, tree.boxes, wanted);
    for (Contribution each : contributions) {
      for (int i = 0; i < each.boxes.length; i++) {
        double[] sum = pass.local(each.boxes[i]);
        for (int at = 0; at < each.locals[i].length; at++) {
          sum[at] += each.locals[i][at];
        }
      }
    }
    TargetCloud targets = domain.targets(block, fields);
    pass.downward(targets);
    domain.addFields(tree.order, targets.electric, targets.magnetic, totals);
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
