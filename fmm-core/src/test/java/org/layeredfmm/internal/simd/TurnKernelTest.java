package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.layeredfmm.model.Complex;

class TurnKernelTest {
  private static final int LENGTH = 3 * TurnKernel.CHUNK;

  @Property(tries = 20, seed = "1")
  void aTurnThereAndBackAddsTheBox(@ForAll long seed, @ForAll boolean vector) {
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
      TurnKernel.turnIn(LENGTH, turn, box, 5, panel, 3, 30, 100);
      TurnKernel.scalarTurnOut(LENGTH, turn, panel, 3, 30, 100, sum, 2);
    } else {
      TurnKernel.scalarTurnIn(LENGTH, turn, box, 5, panel, 3, 30, 100);
      TurnKernel.turnOut(LENGTH, turn, panel, 3, 30, 100, sum, 2);
    }
    for (int i = 0; i < 2 * LENGTH; i++) {
      int re = TurnKernel.place(i / 2) + i % 2 * 2 * TurnKernel.CHUNK;
      int im = re + TurnKernel.CHUNK;
      assertEquals(1 + box[5 + re], sum[2 + re], 1e-15);
      assertEquals(1 + box[5 + im], sum[2 + im], 1e-15);
    }
  }

  @Property(tries = 40, seed = "2")
  void bothTwinsAddWithTheSignAndTheFactorI(@ForAll long seed, @ForAll boolean vector) {
    Random random = new Random(seed);
    double sign = random.nextBoolean() ? -1 : 1;
    int timesIFrom = TurnKernel.CHUNK * random.nextInt(4);
    double[] in = random.doubles(120, -1, 1).toArray();
    double[] base = random.doubles(120, -1, 1).toArray();
    double[] out = random.doubles(120, -1, 1).toArray();
    if (vector) {
      TurnKernel.addWithSign(LENGTH, timesIFrom, sign, in, 3, base, 1, out, 5);
    } else {
      TurnKernel.scalarAddWithSign(LENGTH, timesIFrom, sign, in, 3, base, 1, out, 5);
    }
    for (int i = 0; i < LENGTH; i++) {
      Complex sum =
          at(in, 3 + i)
              .plus(at(in, 3 + LENGTH + i).times(sign))
              .times(i < timesIFrom ? Complex.ONE : Complex.I);
      assertEquals(0, at(base, 1 + i).plus(sum).minus(at(out, 5 + i)).abs(), 1e-15);
      assertEquals(
          0,
          at(base, 1 + LENGTH + i).plus(sum.times(sign)).minus(at(out, 5 + LENGTH + i)).abs(),
          1e-15);
    }
  }

  private static Complex at(double[] entry, int place) {
    return new Complex(entry[place], entry[place + 2 * LENGTH]);
  }
}
