package org.layeredfmm.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComplexTest {
  @Test
  void arithmeticAgreesWithHandWork() {
    Complex a = new Complex(1, 2);
    Complex b = new Complex(3, -4);
    assertEquals(new Complex(11, 2), a.times(b));
    assertEquals(new Complex(-2, 6), a.minus(b));
    assertEquals(a.times(Complex.I), a.timesI());
    assertEquals(0, a.over(b).minus(new Complex(-0.2, 0.4)).abs(), 1e-16);
    assertEquals(0, new Complex(Math.log(2), Math.PI).exp().plus(2).abs(), 1e-15);
  }

  @Test
  void theModulusNeitherOverflowsNorUnderflows() {
    assertEquals(5e200, new Complex(3e200, 4e200).abs(), 1e185);
    assertEquals(5e-200, new Complex(3e-200, 4e-200).abs(), 1e-215);
  }

  @ParameterizedTest
  @CsvSource({
    "3,4,2,1",
    "3,-4,2,-1",
    "-3,4,1,2",
    "-3,-4,1,-2",
    "-4,0,0,2",
    "-4,-0.0,0,2",
    "0,0,0,0",
    "-1,2e-30,1e-30,1"
  })
  void theRootIsThePrincipalOne(double re, double im, double rootRe, double rootIm) {
    assertEquals(new Complex(rootRe, rootIm), new Complex(re, im).sqrt());
  }
}
