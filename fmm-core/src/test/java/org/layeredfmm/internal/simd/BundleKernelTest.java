package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.layeredfmm.internal.simd.BundleKernel.ROW;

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
    assertTwinsAgree((kernel, out) -> kernel.multiplyAdd(shift, in, out));
    assertTwinsAgree((kernel, out) -> kernel.mix(shift, in, out));
    assertTwinsAgree((kernel, out) -> kernel.butterflies(out, 0, 4, ROW, shift, 2, true));
    assertTwinsAgree((kernel, out) -> kernel.butterflies(out, ROW, 2, ROW / 2, shift, 1, false));
  }
}
