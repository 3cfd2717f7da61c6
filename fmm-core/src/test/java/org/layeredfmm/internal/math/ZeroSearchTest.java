package org.layeredfmm.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.Complex;

class ZeroSearchTest {
  @Test
  void enclosesZerosInsideTheSectorOnly() {
    // The first two, close together and to the edge, turn the argument by a full circle at once.
    List<Complex> inside =
        List.of(new Complex(7, 1e-6), new Complex(7.0001, 1e-6), new Complex(900, 300));
    List<Complex> outside = List.of(new Complex(30, -1e-6), new Complex(50, 60));
    List<Complex> found =
        ZeroSearch.inSector(
            z -> logProduct(z, inside).plus(logProduct(z, outside)), 1, 0.01, 1e5, 0.6, 0.25);
    assertEquals(2, found.size());
    for (Complex zero : inside) {
      assertTrue(
          found.stream()
              .anyMatch(
                  b -> b.re() >= zero.re() && b.re() < 1.2 * zero.re() && b.im() <= zero.im()));
    }
  }

  private static Complex logProduct(Complex z, List<Complex> zeros) {
    Complex product = zeros.stream().map(z::minus).reduce(Complex.ONE, Complex::times);
    return new Complex(Math.log(product.abs()), Math.atan2(product.im(), product.re()));
  }
}
