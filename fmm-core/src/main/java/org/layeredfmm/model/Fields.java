package org.layeredfmm.model;

import java.io.Serializable;

/**
 * The fields at the targets, in the targets' order.
 *
 * <p>An array holds six numbers for each target: x_re, x_im, y_re, y_im, z_re, z_im. The arrays are
 * shared with the caller, not copied.
 */
public final class Fields implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] layers;
  private final double[] electric;
  private final double[] magnetic;
  private final Statistics statistics;

  private Fields(int[] layers, double[] electric, double[] magnetic, Statistics statistics) {
    this.layers = layers;
    this.electric = electric;
    this.magnetic = magnetic;
    this.statistics = statistics;
  }

  /** Takes over a solve's arrays. That of a field which was not asked for is empty. */
  public static Fields of(int[] layers, double[] e, double[] h, Statistics statistics) {
    for (double[] field : new double[][] {e, h}) {
      if (field.length != 0 && field.length != 6L * layers.length) {
        throw new InvalidInputException(
            "a field has %s numbers for %s targets; expected six each, or none"
                .formatted(field.length, layers.length));
      }
    }
    return new Fields(layers, e, h, statistics);
  }

  /** Returns the number of targets. */
  public int size() {
    return layers.length;
  }

  /** Returns the layer that a target belongs to. */
  public int layer(int i) {
    return layers[i];
  }

  /** Returns E (V/m), or an empty array if it was not asked for. */
  public double[] electric() {
    return electric;
  }

  /** Returns H (A/m), or an empty array if it was not asked for. */
  public double[] magnetic() {
    return magnetic;
  }

  /** Returns whether there are values of E; without targets there are none. */
  public boolean hasElectric() {
    return electric.length > 0;
  }

  /** Returns whether there are values of H; without targets there are none. */
  public boolean hasMagnetic() {
    return magnetic.length > 0;
  }

  /** Returns the counts, times and warnings of the solve. */
  public Statistics statistics() {
    return statistics;
  }
}
