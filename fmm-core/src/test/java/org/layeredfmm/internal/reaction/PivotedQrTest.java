package org.layeredfmm.internal.reaction;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.layeredfmm.internal.simd.Simd;

class PivotedQrTest {
  /** One instance takes matrices of all sizes in turn, as in a solve. */
  private final PivotedQr qr = new PivotedQr();

  /** The terms fall by a ratio, so the rank for an error is known. */
  @Property(tries = 150, seed = "1")
  void theRemainderIsWithinItsBoundAtNearlyTheLeastRank(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(160);
    double ratio = random.nextDouble(0.05, 0.8);
    double error = Math.pow(10, random.nextDouble(-13.5, 1));
    int stride = Simd.padded(size) + 3;
    double[] matrix = new double[2 + size * stride];
    for (int term = 0; term < size; term++) {
      double[] left = unit(random, size);
      double[] right = unit(random, size);
      for (int at = 0; at < size * size; at++) {
        matrix[2 + at / size * stride + at % size] +=
            Math.pow(ratio, term) * left[at / size] * right[at % size];
      }
    }
    int rank = qr.factor(size, matrix.clone(), 2, stride, error * error);
    double squares = 0;
    for (int at = 0; at < size * size; at++) {
      double rest = matrix[2 + at / size * stride + at % size];
      for (int step = 0; step < rank; step++) {
        rest -= qr.left[at / size * qr.stride + step] * qr.right[at % size * qr.stride + step];
      }
      squares += rest * rest;
    }
    assertTrue(
        Math.sqrt(squares) <= 1.05 * error,
        Math.sqrt(squares) / error
            + " times the bound "
            + error
            + " at the rank "
            + rank
            + " of "
            + size);
    assertTrue(
        rank <= Math.max(0, Math.log(error / 10) / Math.log(ratio)) + 3,
        "rank " + rank + " of " + size + " for " + error + " at the ratio " + ratio);
  }

  private static double[] unit(Random random, int size) {
    double[] vector = random.doubles(size, -1, 1).toArray();
    double norm = Math.sqrt(Arrays.stream(vector).map(value -> value * value).sum());
    return Arrays.stream(vector).map(value -> value / norm).toArray();
  }
}
