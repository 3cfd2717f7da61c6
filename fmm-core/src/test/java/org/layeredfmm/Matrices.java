package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BiFunction;
import org.layeredfmm.model.Complex;

/** Builds and compares the 6×6 matrices of the Green's function. */
public final class Matrices {
  private Matrices() {}

  public static Complex[][] of(BiFunction<Integer, Integer, Complex> entry) {
    Complex[][] matrix = new Complex[6][6];
    for (int i = 0; i < 36; i++) {
      matrix[i / 6][i % 6] = entry.apply(i / 6, i % 6);
    }
    return matrix;
  }

  /** Holds each 3×3 block to a relative error, as the blocks differ in units and size. */
  public static void assertClose(
      Complex[][] expected, Complex[][] actual, double tolerance, String what) {
    for (int block = 0; block < 4; block++) {
      double error = 0;
      double size = 0;
      for (int entry = 0; entry < 9; entry++) {
        int i = block / 2 * 3 + entry / 3;
        int j = block % 2 * 3 + entry % 3;
        error += actual[i][j].minus(expected[i][j]).abs();
        size += expected[i][j].abs();
      }
      assertTrue(error <= tolerance * size, what + ", block " + block + ": error " + error / size);
    }
  }
}
