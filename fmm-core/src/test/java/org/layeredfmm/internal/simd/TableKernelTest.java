package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TableKernelTest {
  private static final int ORDER = 9;
  private static final int STRIDE = 40;

  /** With the values cos lθ for moments, Chebyshev's product rule makes each P twice a product. */
  @Property(tries = 20, seed = "1")
  void bothTwinsWriteProductsOfCosines(@ForAll long seed, @ForAll boolean vector) {
    double[] angles = new Random(seed).doubles(2, 0, 3).toArray();
    double[] moments = new double[200];
    TableKernel kernel = new TableKernel(ORDER, 1, moments);
    int[] runs = {ORDER, 50};
    for (int which = 0; which < 2; which++) {
      int count = 2 * (ORDER + 1 + which);
      for (int at = 0; at < 2 * count; at++) {
        int i = at % count;
        moments[kernel.start(runs[which], at / count) + i] =
            factor(at / count, i) * Math.cos((i >> 1) * angles[which]);
      }
      kernel.mirror(runs[which], count);
    }
    int[] rows = new int[ORDER + 1];
    Arrays.setAll(rows, j -> STRIDE * (ORDER - j));
    double[] out = new double[STRIDE * rows.length];
    if (vector) {
      kernel.write(-1, runs[0], runs[1], rows, ORDER, out, 1, 20);
    } else {
      kernel.scalarWrite(-1, runs[0], runs[1], rows, ORDER, out, 1, 20);
    }
    for (int j = 0; j < rows.length; j++) {
      for (int i = 0; i < ORDER; i++) {
        double first =
            2 * factor(j, i) * Math.cos((j >> 1) * angles[0]) * Math.cos((i >> 1) * angles[0]);
        double second =
            2 * factor(j, i) * Math.cos((j >> 1) * angles[1]) * Math.cos((i >> 1) * angles[1]);
        assertEquals(second - first, out[rows[j] + 1 + i], 1e-13);
        assertEquals(-second - first, out[rows[j] + 20 + i], 1e-13);
      }
    }
  }

  private static double factor(int j, int i) {
    return 1 + j % 2 + 2 * (i % 2);
  }
}
