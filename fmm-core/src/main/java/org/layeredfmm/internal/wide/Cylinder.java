package org.layeredfmm.internal.wide;

import java.util.Arrays;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

/** Cylinder functions anywhere in the upper half plane, where lifted paths go. */
final class Cylinder {
  private Cylinder() {}

  /** Writes the orders from 0 on. */
  static void values(Bessel.Kind kind, Complex z, int order, double[] re, double[] im) {
    double sign = kind == Bessel.Kind.J && z.re() < 0 ? -1 : 1;
    Bessel.cylinder(kind, sign * z.re(), sign * z.im(), order, re, im);
    for (int n = 1; sign < 0 && n <= order; n += 2) {
      re[n] = -re[n];
      im[n] = -im[n];
    }
  }

  /** Their moduli. */
  static double[] sizes(Bessel.Kind kind, Complex z, int order) {
    double[] re = new double[order + 1];
    double[] im = new double[order + 1];
    values(kind, z, order, re, im);
    Arrays.setAll(re, n -> new Complex(re[n], im[n]).abs());
    return re;
  }
}
