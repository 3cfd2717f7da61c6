package org.layeredfmm.internal.near;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.internal.simd.DyadKernel;

class EvaluatedBatchesTest {
  @ParameterizedTest
  @CsvSource({
    "0x1p600, 0x1.8p500, true",
    "0x1p-1060, 0, true",
    "1, 0x1p-200, false",
    "1, 0.1, false"
  })
  void floatsTakeARowExactlyOrSayThatTheyCannot(double first, double second, boolean exact) {
    EvaluatedBatches single = new EvaluatedBatches(1, 1, false);
    single.counts[0] = 2;
    single.values[DyadKernel.DIRECTIONS] = first;
    single.values[DyadKernel.DIRECTIONS + 1] = second;
    EvaluatedBatches kept = new EvaluatedBatches(1, 1, true);
    assertEquals(exact, kept.set(0, single));
    assertEquals(first, kept.scales[0] * kept.floats[0]);
    assertEquals(exact, kept.scales[0] * kept.floats[1] == second);
  }
}
