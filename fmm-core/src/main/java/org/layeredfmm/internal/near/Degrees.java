package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;

import org.layeredfmm.internal.simd.ChebyshevKernel;

/** The polynomials that some terms of a series need. */
final class Degrees {
  /** By axis. */
  final int[] highest = new int[AXES];

  /** By the degree in v: the highest in y that goes with it. */
  final int[] highestInY = new int[ChebyshevKernel.DEGREES];

  Degrees(SeriesTerms... all) {
    for (SeriesTerms terms : all) {
      for (int t = 0; t < terms.count(); t++) {
        for (int axis = 0; axis < AXES; axis++) {
          highest[axis] = Math.max(highest[axis], terms.degree(t, axis));
        }
        int v = terms.degree(t, V);
        highestInY[v] = Math.max(highestInY[v], terms.degree(t, Y));
      }
    }
  }
}
