package org.layeredfmm.internal.expansion;

/**
 * Points with a complex electric and a complex magnetic vector each: the moments of sources, or the
 * fields at targets. A vector takes six doubles (x re, x im, y re and so on); an empty array means
 * that its kind is absent.
 */
public abstract sealed class Cloud permits SourceCloud, TargetCloud {
  public final double[] x;
  public final double[] y;
  public final double[] z;
  public final double[] electric;
  public final double[] magnetic;

  Cloud(double[] x, double[] y, double[] z, double[] electric, double[] magnetic) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.electric = electric;
    this.magnetic = magnetic;
  }

  /** A zero vector for each point, or none if that kind is absent. */
  public static double[] zeros(boolean present, int points) {
    return new double[present ? 6 * points : 0];
  }

  public int size() {
    return x.length;
  }

  public boolean hasElectric() {
    return electric.length > 0;
  }

  public boolean hasMagnetic() {
    return magnetic.length > 0;
  }
}
