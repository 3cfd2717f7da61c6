package org.layeredfmm.internal.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.Complex;

class RectangleZerosTest {
  private static UnaryOperator<Complex> logOfProduct(List<Complex> zeros) {
    return z -> {
      Complex log = z.timesI();
      for (Complex zero : zeros) {
        Complex factor = z.minus(zero);
        log = log.plus(new Complex(Math.log(factor.abs()), Math.atan2(factor.im(), factor.re())));
      }
      return log;
    };
  }

  @Test
  void findsSimpleZerosOnTheAxesAndReportsCloseOnesAsACluster() {
    List<Complex> simple = List.of(new Complex(0, 1), new Complex(2, 0), new Complex(2.001, 0));
    List<Complex> zeros = new ArrayList<>(simple);
    zeros.addAll(List.of(new Complex(-1, 2), new Complex(-1, 2 + 1e-12), new Complex(1, -1)));
    RectangleZeros search = new RectangleZeros(logOfProduct(zeros), 0.25, 1e-6, 10);
    assertTrue(search.search(-3, 3, -0.1, 3));
    assertEquals(3, search.simple.size());
    for (Complex zero : simple) {
      assertTrue(search.simple.stream().anyMatch(found -> found.minus(zero).abs() < 1e-14));
    }
    assertEquals(1, search.clusters.size());
    assertTrue(search.clusters.get(0).minus(new Complex(-1, 2)).abs() < 1e-6);
    assertFalse(new RectangleZeros(logOfProduct(zeros), 0.25, 1e-6, 4).search(-3, 3, -0.1, 3));
  }
}
