package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each vector kernel against its scalar twin, at awkward lengths. */
class KernelTwinsTest {
  @Property(tries = 100, seed = "1")
  void matrixProduct(@ForAll long seed, @ForAll boolean add) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(9);
    int inner = random.nextInt(9);
    int columns = 1 + random.nextInt(70);
    double[] a = numbers(random, 200);
    double[] b = numbers(random, 1000);
    double[] scalar = numbers(random, 1000);
    double[] vector = scalar.clone();
    MatrixProduct.scalar(rows, inner, columns, a, 3, 11, b, 5, 71, scalar, 7, 73, add);
    VectorMatrixProduct.multiply(rows, inner, columns, a, 3, 11, b, 5, 71, vector, 7, 73, add);
    assertAlike(scalar, vector, 1e-14);
  }

  @Property(tries = 60, seed = "2")
  void pairKernel(@ForAll long seed, @ForAll boolean lossy) {
    Random random = new Random(seed);
    int count = Simd.LANES * (1 + random.nextInt(PairKernel.WIDTH / Simd.LANES));
    double kRe = Math.pow(10, 4.5 * random.nextDouble() - 1.8);
    double kIm = lossy ? 3 * random.nextDouble() : 0;
    double[] tile = numbers(random, PairKernel.ROWS * PairKernel.WIDTH);
    double[] moment = numbers(random, 8);
    assertAlike(
        interact(new ScalarPairKernel(), tile.clone(), count, kRe, kIm, moment),
        interact(new VectorPairKernel(), tile, count, kRe, kIm, moment),
        1e-10);
  }

  /** The target is the first source, so one distance is zero. */
  private static double[] interact(
      PairKernel kernel, double[] tile, int count, double kRe, double kIm, double[] moment) {
    boolean withCurl = kRe > 0.2;
    kernel.prepare(
        tile,
        count,
        tile[PairKernel.X],
        tile[PairKernel.Y],
        tile[PairKernel.Z],
        kRe,
        kIm,
        Math.sqrt(12),
        withCurl);
    kernel.dyadToSources(tile, count, moment, 2, PairKernel.ELECTRIC_FIELD);
    kernel.curlToSources(tile, count, moment, 1, withCurl ? -1 : 0, PairKernel.ELECTRIC_FIELD);
    int size = 6 * PairKernel.WIDTH;
    double[] fields =
        Arrays.copyOfRange(tile, PairKernel.ELECTRIC_FIELD, PairKernel.ELECTRIC_FIELD + size + 6);
    Arrays.fill(fields, size, size + 6, 0);
    kernel.dyadToTarget(tile, count, PairKernel.ELECTRIC_MOMENT, fields, size);
    kernel.curlToTarget(tile, count, PairKernel.MAGNETIC_MOMENT, withCurl ? -1 : 0, fields, size);
    return fields;
  }

  @Property(tries = 30, seed = "3")
  void waveKernel(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 32;
    int order = 1 + random.nextInt(6);
    int m = 1 + random.nextInt(order);
    int count = Simd.LANES * (1 + random.nextInt(width / Simd.LANES));
    double[] in = numbers(random, 2000);
    double[] factors = numbers(random, 100);
    factors[1] = 0;
    double[][] results = new double[2][4000];
    WaveKernel[] kernels = {new ScalarWaveKernel(), WaveKernel.best()};
    for (int i = 0; i < 2; i++) {
      kernels[i].harmonics(m, order, count, width, in, factors, in, results[i]);
      kernels[i].couple(
          order, in.clone(), width, factors, 0.7, -0.2, results[i], 2000, 2 * width + 8);
    }
    assertAlike(results[0], results[1], 1e-14);
  }

  private static double[] numbers(Random random, int count) {
    return random.doubles(count, -1, 1).toArray();
  }

  private static void assertAlike(double[] scalar, double[] vector, double tolerance) {
    for (int i = 0; i < scalar.length; i++) {
      assertEquals(scalar[i], vector[i], tolerance * (1 + Math.abs(scalar[i])), "entry " + i);
    }
  }
}
