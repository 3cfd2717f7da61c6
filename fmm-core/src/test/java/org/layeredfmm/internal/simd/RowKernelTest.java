package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowKernelTest {
  @Property(tries = 10, seed = "1")
  void takingOutARowLeavesAnotherOrthogonalToIt(@ForAll long seed, @ForAll boolean vector) {
    int length = 3 * Simd.LANES;
    double[] rows = new Random(seed).doubles(2L * length + 1, -1, 1).toArray();
    RowKernel kernel = new RowKernel(vector);
    double square = Arrays.stream(rows, 0, length).map(value -> value * value).sum();
    assertEquals(square, kernel.dot(length, rows, 0, 0), 1e-14);
    kernel.add(length, -kernel.dot(length, rows, 0, length + 1) / square, rows, 0, length + 1);
    assertEquals(0, kernel.dot(length, rows, 0, length + 1), 1e-14);
  }
}
