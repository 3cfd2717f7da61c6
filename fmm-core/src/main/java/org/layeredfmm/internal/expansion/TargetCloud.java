package org.layeredfmm.internal.expansion;

import org.layeredfmm.internal.math.Norms;

/** Targets with their fields, E and H, to which the operators add. */
public final class TargetCloud extends Cloud {
  /** No points. */
  public static final TargetCloud EMPTY =
      new TargetCloud(new double[0], new double[0], new double[0], new double[0], new double[0]);

  /** The estimated errors of E and of H, two doubles for each target. */
  public final double[] errors;

  public TargetCloud(double[] x, double[] y, double[] z, double[] electric, double[] magnetic) {
    super(x, y, z, electric, magnetic);
    errors = new double[2 * x.length];
  }

  /** Whether anything has been added to a target. */
  public boolean isReached(int target) {
    return errors[2 * target] != 0
        || errors[2 * target + 1] != 0
        || Norms.ofVector(electric, target) != 0
        || Norms.ofVector(magnetic, target) != 0;
  }

  /** Adds errors that are independent of those so far. */
  public void addErrors(int target, double electricError, double magneticError) {
    errors[2 * target] = Norms.add(errors[2 * target], electricError);
    errors[2 * target + 1] = Norms.add(errors[2 * target + 1], magneticError);
  }
}
