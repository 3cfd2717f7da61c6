package org.layeredfmm.internal.expansion;

/** Sources with their moments, q and m. */
public final class SourceCloud extends Cloud {
  public SourceCloud(double[] x, double[] y, double[] z, double[] electric, double[] magnetic) {
    super(x, y, z, electric, magnetic);
  }
}
