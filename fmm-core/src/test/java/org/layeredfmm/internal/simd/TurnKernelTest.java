package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TurnKernelTest {
  private static final int LENGTH = 3 * TurnKernel.CHUNK;

  @Property(tries = 20, seed = "1")
  void aTurnThereAndBackAddsTheBoxOrITimesIt(
      @ForAll long seed, @ForAll boolean timesI, @ForAll boolean vector) {
    Random random = new Random(seed);
    double[] angles = random.doubles(LENGTH + 8, 0, 7).toArray();
    double[] turn = new double[2 * angles.length];
    Arrays.setAll(
        turn, i -> i < angles.length ? Math.cos(angles[i]) : Math.sin(angles[i - angles.length]));
    double[] box = random.doubles(5 + 4 * LENGTH, -1, 1).toArray();
    double[] panel = new double[200];
    double[] sum = new double[4 * LENGTH + 2];
    Arrays.fill(sum, 1);
    // One twin turns in and the other out, so they must agree on the sense too.
    if (vector) {
      TurnKernel.turnIn(LENGTH, turn, timesI, box, 5, panel, 3, 30, 100);
      TurnKernel.scalarTurnOut(LENGTH, turn, panel, 3, 30, 100, sum, 2);
    } else {
      TurnKernel.scalarTurnIn(LENGTH, turn, timesI ? 1 : 0, box, 5, panel, 3, 30, 100);
      TurnKernel.turnOut(LENGTH, turn, panel, 3, 30, 100, sum, 2);
    }
    for (int i = 0; i < 2 * LENGTH; i++) {
      int re = TurnKernel.place(i / 2) + i % 2 * 2 * TurnKernel.CHUNK;
      int im = re + TurnKernel.CHUNK;
      assertEquals(1 + (timesI ? -box[5 + im] : box[5 + re]), sum[2 + re], 1e-15);
      assertEquals(1 + box[5 + (timesI ? re : im)], sum[2 + im], 1e-15);
    }
  }

  @Property(tries = 10, seed = "2")
  void theTwinsAddAlike(@ForAll long seed, @ForAll boolean opposite) {
    Random random = new Random(seed);
    double[] in = random.doubles(120, -1, 1).toArray();
    double[] scalar = random.doubles(120, -1, 1).toArray();
    double[] vector = scalar.clone();
    TurnKernel.scalarAddWithSign(LENGTH, opposite ? -1 : 1, in, 3, scalar, 5);
    TurnKernel.addWithSign(LENGTH, opposite ? -1 : 1, in, 3, vector, 5);
    assertArrayEquals(scalar, vector, 1e-15);
  }
}
