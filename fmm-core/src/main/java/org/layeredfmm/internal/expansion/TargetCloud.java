package org.layeredfmm.internal.expansion;

import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.model.FieldSet;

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

  /** Targets with zero fields. */
  public static TargetCloud at(double[] x, double[] y, double[] z, FieldSet fields) {
    return new TargetCloud(
        x, y, z, zeros(fields.hasElectric(), x.length), zeros(fields.hasMagnetic(), x.length));
  }

  /** Whether anything has been added to a target. */
  public boolean isReached(int target) {
    return errors[2 * target] != 0
        || errors[2 * target + 1] != 0
        || isSet(electric, target)
        || isSet(magnetic, target);
  }

  private static boolean isSet(double[] vectors, int target) {
    boolean set = false;
    for (int at = 6 * target; vectors.length > 0 && at < 6 * target + 6; at++) {
      set |= vectors[at] != 0;
    }
    return set;
  }

  /** Adds an error of E (field 0) or H (field 1) that is independent of those so far. */
  public void addError(int target, int field, double error) {
    errors[2 * target + field] = Norms.add(errors[2 * target + field], error);
  }

  /** Adds errors that are independent of those so far. */
  public void addErrors(int target, double electricError, double magneticError) {
    addError(target, 0, electricError);
    addError(target, 1, magneticError);
  }
}
