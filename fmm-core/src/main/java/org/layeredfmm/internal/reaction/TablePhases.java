package org.layeredfmm.internal.reaction;

import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.green.Densities;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.model.Complex;

/**
 * The phases of σ/k_z′ for the evanescent waves that carry the field between boxes of one level.
 *
 * <p>Divided by its phase, a table is nearly real. Without loss, only the waves that travel make up
 * its imaginary part, and a few degrees hold those. So the two parts are shrunk and applied each by
 * itself, in real arithmetic. Any phase gives the same fields, and decides the time alone.
 */
record TablePhases(Complex tm, Complex te) implements OperatorCache.Table {
  /** k_ρ times a side for the waves of the middle degrees. */
  private static final double RADIANS = 4;

  static TablePhases of(ReactionComponent component, double side) {
    Densities densities = new Densities(component);
    double kRho = Math.max(RADIANS / side, 1.2 * densities.rightBound(1 / side));
    CylindricalWave wave = densities.at(Bessel.Kind.J, List.of(Complex.real(kRho))).get(0);
    return new TablePhases(
        unit(wave.tm().over(wave.sourceKz())), unit(wave.te().over(wave.sourceKz())));
  }

  private static Complex unit(Complex value) {
    double size = value.abs();
    return size > Double.MIN_NORMAL && Double.isFinite(size) ? value.times(1 / size) : Complex.ONE;
  }

  @Override
  public long bytes() {
    return 200;
  }
}
