package org.layeredfmm.internal.expansion;

/** Targets with their fields, E and H, to which the operators add. */
public final class TargetCloud extends Cloud {
  /** No points. */
  public static final TargetCloud EMPTY =
      new TargetCloud(new double[0], new double[0], new double[0], new double[0], new double[0]);

  public TargetCloud(double[] x, double[] y, double[] z, double[] electric, double[] magnetic) {
    super(x, y, z, electric, magnetic);
  }
}
