package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DyadKernelTest {
  @Property(tries = 20, seed = "1")
  void theTwinsAgree(
      @ForAll long seed, @ForAll boolean crossed, @ForAll boolean reversed, @ForAll boolean back) {
    Random random = new Random(seed);
    int count = Simd.LANES * (1 + random.nextInt(BATCH / Simd.LANES));
    double[] values = random.doubles(15 * BATCH, -1, 1).toArray();
    double[] scalar = random.doubles(DyadKernel.LENGTH, -1, 1).toArray();
    // One offset whose square underflows.
    scalar[DyadKernel.X] = 1e-200;
    scalar[DyadKernel.Y] = 0;
    double[] vector = scalar.clone();
    double[][] polynomials = new double[2][2 * BATCH];
    DyadKernel.scalarNormalise(scalar, count, 0.4, 3, polynomials[0]);
    DyadKernel.scalarApply(scalar, count, values, BATCH, 4 * BATCH, crossed, reversed, back);
    VectorDyadKernel.normalise(vector, count, 0.4, 3, polynomials[1]);
    VectorDyadKernel.apply(
        vector, count, values, BATCH, 4 * BATCH, crossed ? 1 : 0, reversed ? 1 : 0, back ? 1 : 0);
    assertArrayEquals(polynomials[0], polynomials[1], 1e-14);
    assertArrayEquals(scalar, vector, 1e-14);
  }

  @Property(tries = 24, seed = "1")
  void floatsGiveTheBitsOfRoundedDoubles(
      @ForAll long seed, @ForAll boolean crossed, @ForAll boolean reversed, @ForAll boolean back) {
    Random random = new Random(seed);
    double[] values = random.doubles(12 * BATCH, -1, 1).toArray();
    double[] scales = new double[11];
    Arrays.setAll(scales, row -> Math.scalb(1.0, 300 + random.nextInt(9)));
    float[] floats = new float[scales.length * BATCH + FloatDyadKernel.SPARE];
    for (int at = BATCH; at < scales.length * BATCH; at++) {
      floats[at] = (float) values[BATCH + at];
      values[BATCH + at] *= scales[at / BATCH];
    }
    DyadKernel.round(values);
    double[] expected = random.doubles(DyadKernel.LENGTH, -1, 1).toArray();
    double[] found = expected.clone();
    DyadKernel.apply(expected, BATCH, values, 0, DyadKernel.DIRECTIONS, crossed, reversed, back);
    FloatDyadKernel.apply(found, BATCH, values, 0, floats, scales, 1, crossed, reversed, back);
    assertArrayEquals(expected, found);
  }
}
