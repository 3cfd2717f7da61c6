package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CellKernelTest {
  private static final int CELLS = CellKernel.ALONG * CellKernel.ALONG * CellKernel.ALONG / 2;

  /** Half of the pairs lie on a lattice, and so on the faces of cells and shells. */
  @Property(tries = 20, seed = "1")
  void aKeyNamesACellThatHoldsItsPair(@ForAll long seed, @ForAll boolean vector) {
    Random random = new Random(seed);
    double unit = Math.scalb(1.0, random.nextInt(-150, 90));
    double[] tile = new double[CellKernel.KEYS + CellKernel.WIDTH];
    for (int j = 0; j < CellKernel.WIDTH; j++) {
      double[] at =
          j % 2 == 0
              ? random.doubles(3).toArray()
              : random.ints(3, 0, 33).mapToDouble(n -> n / 32.0).toArray();
      tile[j] = unit * (at[0] + 1 / 32.0);
      tile[2 * CellKernel.WIDTH + j] = unit * at[1];
      tile[3 * CellKernel.WIDTH + j] = unit * at[1] * at[2];
    }
    if (vector) {
      CellKernel.locate(tile, CellKernel.WIDTH, new double[4], CELLS);
    } else {
      CellKernel.scalarLocate(tile, CellKernel.WIDTH, new double[4], CELLS);
    }
    for (int j = 0; j < CellKernel.WIDTH; j++) {
      double[] pair = {tile[j], tile[2 * CellKernel.WIDTH + j], tile[3 * CellKernel.WIDTH + j] / 2};
      int shell = Math.getExponent(Math.max(pair[0], pair[1]));
      assertEquals(shell, Math.getExponent(tile[CellKernel.KEYS + j]));
      int cell = (int) ((Math.scalb(tile[CellKernel.KEYS + j], -shell) - 1) * CELLS);
      for (int axis = 0; axis < 3; axis++, cell /= CellKernel.ALONG) {
        assertEquals(
            cell % CellKernel.ALONG + 0.5,
            Math.scalb(pair[axis], -shell - 1) * CellKernel.ALONG,
            0.5);
      }
    }
  }
}
