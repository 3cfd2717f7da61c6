package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.layeredfmm.internal.simd.BundleKernel.ROW;
import static org.layeredfmm.internal.simd.BundleKernel.VALUE;
import static org.layeredfmm.internal.simd.BundleKernel.WAVES;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class BundleKernelTest {
  private final Random random = new Random(1);
  private final double[] shift = random.doubles(12 * ROW, -1, 1).toArray();
  private final double[] in = random.doubles(8 * ROW, -1, 1).toArray();

  private void assertTwinsAgree(BiConsumer<BundleKernel, double[]> step) {
    double[] scalar = random.doubles(8 * ROW, -1, 1).toArray();
    double[] best = scalar.clone();
    double[] before = scalar.clone();
    step.accept(new ScalarBundleKernel(), scalar);
    step.accept(BundleKernel.best(), best);
    assertFalse(Arrays.equals(before, best));
    assertArrayEquals(scalar, best, 1e-13);
  }

  @Test
  void vectorKernelMatchesItsScalarTwin() {
    assertTwinsAgree((kernel, out) -> kernel.convolve(shift, in, ROW, 5, out, ROW, 7));
    double[] lanes = Arrays.copyOf(shift, ROW + WAVES);
    Arrays.setAll(lanes, i -> i < ROW ? lanes[i] : Math.signum(lanes[i - ROW + WAVES]));
    assertTwinsAgree((kernel, out) -> kernel.bessel(lanes, 60, out));
    assertTwinsAgree((kernel, out) -> kernel.multiplyAdd(shift, in, out));
    assertTwinsAgree((kernel, out) -> kernel.mix(shift, in, out));
    assertTwinsAgree((kernel, out) -> kernel.butterflies(out, 0, 8, 4, ROW, in, true));
    assertTwinsAgree((kernel, out) -> kernel.butterflies(out, ROW, 8, 2, ROW / 2, in, false));
    assertTwinsAgree(
        (kernel, out) -> kernel.spread(shift, Arrays.copyOf(in, 8 * VALUE), 0.6, -0.8, out));
  }
}
