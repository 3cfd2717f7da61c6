package org.layeredfmm.internal.pass;

import java.util.List;
import org.layeredfmm.internal.expansion.OperatorCache;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.tree.Grid;
import org.layeredfmm.model.Complex;

/**
 * What the expansions on one tree are made of: its grid, its layer's material, and the truncation
 * of each level.
 */
public record Basis(
    Grid grid,
    Complex wavenumber,
    Complex impedance,
    List<Truncation> truncations,
    OperatorCache cache) {
  /** See {@link Truncation#order}. */
  public int order(int level, double radius, double distanceSquared) {
    return truncations.get(level).order(radius, distanceSquared);
  }

  /** The order between full boxes three sides apart, at the finest level. */
  public int typicalOrder() {
    return truncations.get(truncations.size() - 1).inheritedOrder(0.6);
  }
}
