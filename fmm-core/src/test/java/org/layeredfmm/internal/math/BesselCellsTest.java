package org.layeredfmm.internal.math;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BesselCellsTest {
  /** The general algorithms share nothing with a series but the value at its centre. */
  @Property(tries = 3000, seed = "1")
  void aSeriesMatchesTheGeneralAlgorithms(@ForAll long seed, @ForAll Bessel.Kind kind) {
    Random random = new Random(seed);
    double size = 1.5 * Math.pow(42, random.nextDouble());
    double angle = random.nextDouble(-Math.PI / 2, Math.PI / 2);
    // Every other point is a corner of its cell, where the series is slowest.
    double grain = random.nextBoolean() ? 0.5 : 1e-9;
    double re = grain * Math.rint(size * Math.cos(angle) / grain);
    double im = grain * Math.rint(size * Math.sin(angle) / grain);
    Assume.that(BesselCells.holds(kind, re, im, Math.hypot(re, im)));
    double[][] series = new double[2][3];
    double[][] general = new double[2][3];

    Bessel.cylinder(kind, re, im, 2, series[0], series[1]);
    Bessel.untabulated(kind, re, im, Math.hypot(re, im), 2, general[0], general[1]);

    double scale =
        Math.hypot(general[0][0], general[1][0]) + Math.hypot(general[0][1], general[1][1]);
    assertArrayEquals(general[0], series[0], 4e-15 * scale);
    assertArrayEquals(general[1], series[1], 4e-15 * scale);
  }
}
