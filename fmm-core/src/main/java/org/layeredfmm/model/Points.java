package org.layeredfmm.model;

import java.io.Serializable;

/** Positions of sources or targets. The arrays are taken over, not copied. */
public final class Points implements Serializable {
  /** The declared layer of a point whose height alone decides. */
  public static final int UNDECLARED = -1;

  private static final long serialVersionUID = 1L;

  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int[] layers;

  private Points(double[] x, double[] y, double[] z, int[] layers) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.layers = layers;
  }

  /**
   * Returns points at these coordinates.
   *
   * @throws InvalidInputException if the lengths differ or a coordinate is not finite
   */
  public static Points of(double[] x, double[] y, double[] z) {
    if (x.length != y.length || x.length != z.length) {
      throw new InvalidInputException(
          "x, y and z have %s, %s and %s values; expected one of each for every point"
              .formatted(x.length, y.length, z.length));
    }
    requireFinite("x", x);
    requireFinite("y", y);
    requireFinite("z", z);
    return new Points(x, y, z, new int[0]);
  }

  /**
   * Returns these points with a layer each, which puts a point on an interface on either side.
   *
   * @param layers for each point its layer, or {@link #UNDECLARED}
   */
  public Points withLayers(int[] layers) {
    if (layers.length != size()) {
      throw new InvalidInputException(
          "found %s layers for %s points; expected one each".formatted(layers.length, size()));
    }
    for (int i = 0; i < layers.length; i++) {
      if (layers[i] < UNDECLARED) {
        throw new InvalidInputException(
            "point %s: layer is %s; expected 0 or above, or -1 for none".formatted(i, layers[i]));
      }
    }
    return new Points(x, y, z, layers);
  }

  /** Returns the number of points. */
  public int size() {
    return x.length;
  }

  /** Returns a point's x. */
  public double x(int i) {
    return x[i];
  }

  /** Returns a point's y. */
  public double y(int i) {
    return y[i];
  }

  /** Returns a point's height. */
  public double z(int i) {
    return z[i];
  }

  /** Returns the layer that a point names, or {@link #UNDECLARED}. */
  public int declaredLayer(int i) {
    return layers.length == 0 ? UNDECLARED : layers[i];
  }

  private static void requireFinite(String axis, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InvalidInputException(
            "point %s: %s is %s; expected a finite number".formatted(i, axis, values[i]));
      }
    }
  }
}
