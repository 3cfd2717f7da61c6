package org.layeredfmm.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RoughExpTest {
  @Test
  void isWithinThreeThousandthsOverTheRangeOfADouble() {
    new Random(1)
        .doubles(10_000, -708, 709.7)
        .forEach(x -> assertEquals(1, RoughExp.of(x) / Math.exp(x), 3e-3, "at " + x));
  }

  @Test
  void keepsTheEndsOfThatRange() {
    assertEquals(1, RoughExp.of(0));
    assertEquals(0, RoughExp.of(-1400));
    assertEquals(Double.POSITIVE_INFINITY, RoughExp.of(710));
    assertEquals(Double.NaN, RoughExp.of(Double.NaN));
  }
}
