package org.layeredfmm.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class BesselTest {
  /** The method depends on the highest order asked for, so each value is got in two ways. */
  @ParameterizedTest
  @CsvFileSource(resources = "bessel.csv")
  void matchesTheTable(
      Bessel.Kind kind, double re, double im, int order, double valueRe, double valueIm) {
    for (int highest : new int[] {order, 110}) {
      double[] outRe = new double[highest + 1];
      double[] outIm = new double[highest + 1];
      Bessel.cylinder(kind, re, im, highest, outRe, outIm);
      double error = Math.hypot(outRe[order] - valueRe, outIm[order] - valueIm);
      assertEquals(0, error / Math.hypot(valueRe, valueIm), 3e-14);
    }
  }
}
