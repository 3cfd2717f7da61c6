package org.layeredfmm.internal.freespace;

import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.math.RoughExp;
import org.layeredfmm.internal.pass.PairSizes;
import org.layeredfmm.model.Complex;

/** The size of a unit dipole's field in unbounded space: its root mean square over directions. */
final class FreePairSizes extends PairSizes {
  /** The rounding error of one pair, to which each radian of its phase adds as much again. */
  private static final double ROUNDING = 2e-16;

  private final double wavenumber;
  private final double loss;
  private final double impedance;

  FreePairSizes(Complex wavenumber, Complex impedance) {
    this.wavenumber = wavenumber.abs();
    this.impedance = impedance.abs();
    loss = wavenumber.im();
  }

  @Override
  public void measure(double rho, double targetZ, double sourceZ) {
    double r = Norms.add(rho, Math.abs(targetZ - sourceZ));
    double x = wavenumber * r;
    double wave = RoughExp.of(-loss * r) * Math.sqrt(2.0 / 3) / (4 * Math.PI * r * r);
    double curl = wave * Math.sqrt(1 + x * x);
    double dyad = wave * Math.sqrt(3 + x * x * (1 + x * x)) / x;
    sizes[0] = dyad * impedance;
    sizes[1] = curl;
    sizes[2] = curl;
    sizes[3] = dyad / impedance;
    for (int c = 0; c < COUPLINGS; c++) {
      roundings[c] = ROUNDING * (1 + x) * sizes[c];
    }
  }
}
