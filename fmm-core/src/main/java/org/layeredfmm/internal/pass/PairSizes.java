package org.layeredfmm.internal.pass;

import org.layeredfmm.internal.green.FieldCoupling;

/**
 * How large the field of a unit dipole is, to within a small factor, and how much rounding it has.
 * Both arrays hold E from q, E from m, H from q and H from m. One instance serves one thread.
 */
public abstract class PairSizes {
  public static final int COUPLINGS = 4;

  public final double[] sizes = new double[COUPLINGS];
  public final double[] roundings = new double[COUPLINGS];

  /** A coupling's place in the arrays. */
  public static int place(FieldCoupling coupling) {
    return (coupling.magneticField() ? 2 : 0) + (coupling.magneticSource() ? 1 : 0);
  }

  /** Fills the arrays for a horizontal distance and the two points' z in their trees. */
  public abstract void measure(double rho, double targetZ, double sourceZ);

  /**
   * The same for the error of an expansion. Orders are chosen for a dipole's field, so a term that
   * is more singular than that counts as larger.
   */
  public void measureForExpansion(double rho, double targetZ, double sourceZ) {
    measure(rho, targetZ, sourceZ);
  }

  /** By how much a level's translations err more than their orders were chosen for. */
  public double truncationExcess(int level) {
    return 1;
  }
}
