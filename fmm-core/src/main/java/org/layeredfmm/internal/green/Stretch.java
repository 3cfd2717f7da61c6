package org.layeredfmm.internal.green;

import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

/**
 * Some nodes of a contour, few enough to hold every layer's response at them. Equal stretches have
 * the same nodes, so a stretch is the key to its {@link Spectrum}.
 */
interface Stretch {
  /** A point of the contour and dkρ/dt there, halved for a Hankel function. */
  record Node(Complex kRho, Complex slope) {}

  Bessel.Kind kind();

  int count();

  Node node(int index);
}
