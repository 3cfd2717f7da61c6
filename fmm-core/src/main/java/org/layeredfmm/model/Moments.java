package org.layeredfmm.model;

import java.io.Serializable;

/**
 * The current moments of the sources: electric q (A·m), magnetic m (V·m), or both.
 *
 * <p>An array holds six numbers for each source: x_re, x_im, y_re, y_im, z_re, z_im. It is taken
 * over, not copied.
 */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int PARTS = 6;

  private final double[] electric;
  private final double[] magnetic;
  private final FieldSet kinds;

  private Moments(double[] electric, double[] magnetic, FieldSet kinds) {
    check("q", electric);
    check("m", magnetic);
    this.electric = electric;
    this.magnetic = magnetic;
    this.kinds = kinds;
  }

  /** Returns electric dipoles. */
  public static Moments electric(double[] q) {
    return new Moments(q, new double[0], FieldSet.E);
  }

  /** Returns one of the six numbers of a source's electric moment; zero if there are none. */
  public double electric(int point, int part) {
    return hasElectric() ? electric[PARTS * point + part] : 0;
  }

  /** Returns magnetic dipoles. */
  public static Moments magnetic(double[] m) {
    return new Moments(new double[0], m, FieldSet.H);
  }

  /** Returns one of the six numbers of a source's magnetic moment; zero if there are none. */
  public double magnetic(int point, int part) {
    return hasMagnetic() ? magnetic[PARTS * point + part] : 0;
  }

  /** Returns sources that each have an electric and a magnetic moment. */
  public static Moments of(double[] q, double[] m) {
    if (q.length != m.length) {
      throw new InvalidInputException(
          "q has %s numbers and m has %s; expected as many of each".formatted(q.length, m.length));
    }
    return new Moments(q, m, FieldSet.BOTH);
  }

  /** Returns the number of sources. */
  public int size() {
    return Math.max(electric.length, magnetic.length) / PARTS;
  }

  /** Returns whether electric moments were given. */
  public boolean hasElectric() {
    return kinds.hasElectric();
  }

  /** Returns whether magnetic moments were given. */
  public boolean hasMagnetic() {
    return kinds.hasMagnetic();
  }

  private static void check(String name, double[] values) {
    if (values.length % PARTS != 0) {
      throw new InvalidInputException(
          "%s has %s numbers; expected six for each source".formatted(name, values.length));
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        String column = name + "xyz".charAt(i % PARTS / 2) + (i % 2 == 0 ? "_re" : "_im");
        throw new InvalidInputException(
            "source %s: %s is %s; expected a finite number"
                .formatted(i / PARTS, column, values[i]));
      }
    }
  }
}
