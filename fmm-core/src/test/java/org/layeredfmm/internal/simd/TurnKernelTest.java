package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TurnKernelTest {
  @Property(tries = 20, seed = "1")
  void theTwinsAgree(@ForAll long seed, @ForAll boolean back) {
    Random random = new Random(seed);
    int length = Simd.LANES * (1 + random.nextInt(4));
    double[] turn = random.doubles(80, -1, 1).toArray();
    double[] in = random.doubles(100, -1, 1).toArray();
    double[] scalar = random.doubles(100, -1, 1).toArray();
    double[] vector = scalar.clone();
    TurnKernel.scalar(length, turn, back ? -1 : 1, in, 3, 41, back ? 1 : 0, scalar, 5, 37);
    VectorTurnKernel.turn(length, turn, back ? -1 : 1, in, 3, 41, back ? 1 : 0, vector, 5, 37);
    assertArrayEquals(scalar, vector, 1e-15);
  }
}
