package org.layeredfmm.internal.accuracy;

import java.math.BigDecimal;

/** Tolerances in messages. */
public final class Tolerances {
  private Tolerances() {}

  /** Writes a tolerance as users do: 1e-6. */
  public static String label(double tolerance) {
    BigDecimal digits = BigDecimal.valueOf(tolerance).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
