package org.layeredfmm.internal.solve;

import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.math.ArraySums;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.pass.Basis;
import org.layeredfmm.internal.pass.TreePasses;
import org.layeredfmm.internal.tree.Octree;

/** The local expansions and the errors that contributions have left at the boxes of one tree. */
final class DeferredSum {
  private final Octree tree;
  private final double[][] locals;
  private final double[] errors;

  DeferredSum(Octree tree) {
    this.tree = tree;
    locals = TreePasses.none(tree.boxes.size());
    errors = new double[2 * locals.length];
  }

  /** Takes over their arrays, and gives back those that it has added. */
  void add(Contribution.Deferred terms, Recycler arrays) {
    for (int i = 0; i < terms.boxes().length; i++) {
      int box = terms.boxes()[i];
      double[] local = terms.locals()[i];
      double[] shorter = locals[box].length < local.length ? locals[box] : local;
      locals[box] = locals[box].length < local.length ? local : locals[box];
      ArraySums.add(shorter, shorter.length, locals[box]);
      arrays.giveBack(shorter);
      for (int field = 0; field < 2; field++) {
        errors[2 * box + field] = Norms.add(errors[2 * box + field], terms.errors()[2 * i + field]);
      }
    }
  }

  /** Adds the fields and the errors to the targets, which are in the tree's order. */
  void passDown(Basis basis, TargetCloud targets) {
    TreePasses.withLocals(basis, tree.boxes, locals).downward(targets);
    basis.cache().rooms().recycle(arrays -> arrays.giveBack(locals));
    TreePasses.passErrorsDown(tree.boxes, errors, targets);
  }
}
