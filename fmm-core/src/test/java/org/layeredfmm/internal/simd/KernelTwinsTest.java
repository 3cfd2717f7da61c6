package org.layeredfmm.internal.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each vector kernel against its scalar twin, at awkward lengths. */
class KernelTwinsTest {
  @Property(tries = 100, seed = "1")
  void matrixProduct(@ForAll long seed, @ForAll boolean add) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(11);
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

    kernel.prepare(
        tile,
        count,
        tile[PairKernel.X],
        tile[PairKernel.Y],
        tile[PairKernel.Z],
        kRe,
        kIm,
        Math.sqrt(12));
    kernel.dyadToSources(tile, count, moment, 2, PairKernel.ELECTRIC_FIELD);
    kernel.curlToSources(tile, count, moment, 1, -1, PairKernel.ELECTRIC_FIELD);
    int size = 6 * PairKernel.WIDTH;
    double[] fields =
        Arrays.copyOfRange(tile, PairKernel.ELECTRIC_FIELD, PairKernel.ELECTRIC_FIELD + size + 6);
    Arrays.fill(fields, size, size + 6, 0);
    kernel.dyadToTarget(tile, count, PairKernel.ELECTRIC_MOMENT, fields, size);
    kernel.curlToTarget(tile, count, PairKernel.MAGNETIC_MOMENT, -1, fields, size);
    return fields;
  }

  @Property(tries = 30, seed = "3")
  void waveKernel(@ForAll long seed) {
    Random random = new Random(seed);
    int width = 32;
    int order = 1 + random.nextInt(6);
    int m = 1 + random.nextInt(order);
    int count = 16 * (1 + random.nextInt(width / 16));
    double[] in = numbers(random, 2000);
    double[] factors = numbers(random, 100);
    factors[1] = 0;
    double[][] results = new double[2][5000];
    WaveKernel[] kernels = {new ScalarWaveKernel(), WaveKernel.best()};
    for (int i = 0; i < 2; i++) {
      System.arraycopy(in, 0, results[i], 0, 3 * 2 * count);
      kernels[i].multiply(3, count, 0.8, in, factors, results[i]);
      double[] waves = new double[500];
      kernels[i].legendre(m, order, count, width, in, factors, in, waves);
      System.arraycopy(waves, 0, results[i], 1000, waves.length);
      kernels[i].transposeQuads(count, in, 3, 50, results[i], 4000, 4100);
      kernels[i].addTimesI(count, in, 3, 50, results[i], 4200);
      kernels[i].separate(count, in, 7, results[i], 4300);
      kernels[i].join(count, in, 7, results[i], 4400);
      kernels[i].couple(
          order, in.clone(), width, factors, 0.7, -0.2, results[i], 2000, 2 * width + 8);
    }
    assertAlike(results[0], results[1], 1e-14);
  }

  @Property(tries = 30, seed = "4")
  void closePairKernel(@ForAll long seed, @ForAll boolean mutual) {
    Random random = new Random(seed);
    int count = Simd.LANES * (1 + random.nextInt(ClosePairKernel.WIDTH / Simd.LANES));
    double[] start = numbers(random, ClosePairKernel.ROWS * ClosePairKernel.WIDTH);
    double[] series = numbers(random, 2 * ClosePairKernel.TERMS);
    double x = start[ClosePairKernel.X];
    double y = start[ClosePairKernel.Y];
    double z = start[ClosePairKernel.Z];
    assertTwins(
        new ScalarClosePairKernel(),
        new VectorClosePairKernel(),
        kernel -> {
          double[] tile = start.clone();
          kernel.prepare(tile, count, x, y, z, series);
          if (mutual) {
            kernel.bothWays(tile, count, x, y, z, series, 3);
          } else {
            kernel.oneWay(tile, count, x, y, z);
          }
          return withLanesSummed(tile, ClosePairKernel.PARTIAL_SUMS);
        });
  }

  @Property(tries = 30, seed = "5")
  void planeKernel(@ForAll long seed, @ForAll boolean crossed, @ForAll boolean someTooClose) {
    Random random = new Random(seed);
    int count = Simd.LANES * (1 + random.nextInt(PlaneKernel.WIDTH / Simd.LANES));
    double[] start = random.doubles(PlaneKernel.LENGTH).toArray();
    for (int at = PlaneKernel.OWN; at < start.length; at += Simd.LANES) {
      Arrays.fill(start, at, at + Simd.LANES, start[at]);
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int j = 0, im = PlaneKernel.MOMENT + (3 * axis + 1) * PlaneKernel.WIDTH;
          j < count;
          j++) {
        start[im + PlaneKernel.WIDTH + j] = -start[im + j];
      }
      int own = PlaneKernel.OWN + (3 * axis + 2) * Simd.LANES;
      Arrays.fill(start, own, own + Simd.LANES, -start[own - 1]);
    }
    double x = start[PlaneKernel.X] + (someTooClose ? 0 : 1.3);
    PlaneKernel kernel =
        new PlaneKernel(
            0.05, 0.3, 3, random.nextInt(6), numbers(random, 5 * PlaneKernel.FUNCTIONS), crossed);
    double[] scalar = start.clone();
    double[] vector = start.clone();
    assertEquals(someTooClose, kernel.scalarSum(scalar, count, x, start[PlaneKernel.Y]));
    assertEquals(someTooClose, kernel.sum(vector, count, x, start[PlaneKernel.Y]));
    kernel.scalarAddToSources(scalar, count);
    kernel.addToSources(vector, count);
    assertAlike(
        withLanesSummed(scalar, PlaneKernel.PARTIAL_SUMS),
        withLanesSummed(vector, PlaneKernel.PARTIAL_SUMS),
        1e-13);
  }

  /** The first two columns add to one expansion. */
  @Property(tries = 30, seed = "6")
  void panelKernel(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(7);
    int width = 4 * PanelKernel.GROUP * (2 + random.nextInt(3));
    double[] turns = new double[2 * (n + 1) * width];
    for (int quad = 2 * width; quad < turns.length; quad += 4) {
      Arrays.fill(turns, quad, quad + 4, random.nextDouble());
    }
    assertTwins(
        new ScalarPanelKernel(),
        PanelKernel.best(),
        kernel -> {
          double[][] expansions = new double[width / 4][];
          Arrays.setAll(expansions, i -> numbers(new Random(seed + i), 4 * (n + 1) * (n + 1)));
          double[] panel = numbers(new Random(seed), 5 + (2 * n + 1) * width);
          kernel.turnIn(n, expansions, turns, width, panel, 5);
          expansions[1] = expansions[0];
          kernel.turnOut(n, expansions, turns, width, panel, 5);
          return joined(panel, joined(expansions));
        });
  }

  /** The target is one of the sources, and the limit leaves out a few more. */
  @Property(tries = 40, seed = "8")
  void floatPairKernel(@ForAll long seed, @ForAll boolean curl, @ForAll boolean mutual) {
    int lanes = FloatPairKernel.LANES;
    int width = FloatPairKernel.WIDTH;
    Random random = new Random(seed);
    int to = lanes * (1 + random.nextInt(width / lanes));
    int from = lanes * random.nextInt(to / lanes);
    float[] start = floats(random, FloatPairKernel.ROWS * width);
    Arrays.fill(start, FloatPairKernel.LIMIT, FloatPairKernel.LIMIT + width, 0.25f);
    float[] points = floats(random, 2 + FloatPairKernel.POINT);
    for (int axis = 0; axis < 3; axis++) {
      points[2 + axis] = start[axis * width + to - 1];
    }
    float[] series = floats(random, 2 * ClosePairKernel.TERMS);
    List<double[]> results = new ArrayList<>();
    for (FloatPairKernel kernel :
        List.of(new ScalarFloatPairKernel(), new VectorFloatPairKernel())) {
      float[] tile = start.clone();
      float[] sums = new float[3 + FloatPairKernel.ENTRIES * lanes];
      int[] groups = new int[width / lanes + 1];
      int found = kernel.prepare(tile, from, to, points, 2, series, groups);
      assertEquals(to - lanes, groups[found - 1]);
      if (curl) {
        kernel.curlToTarget(tile, from, to, points, 2, sums, 3);
        kernel.curlToSources(tile, from, to, points, 2);
      } else if (mutual) {
        kernel.dyadBothWays(tile, from, to, points, 2, sums, 3);
      } else {
        kernel.dyadToTarget(tile, from, to, points, 2, sums, 3);
      }
      results.add(
          joined(
              doubles(tile),
              doubles(sums),
              Arrays.stream(groups, 0, found).asDoubleStream().toArray()));
    }
    assertEquals(results.get(0).length, results.get(1).length);
    assertAlike(results.get(0), results.get(1), 1e-4);
  }

  @Property(tries = 30, seed = "9")
  void decayKernel(@ForAll long seed, @ForAll boolean cubed) {
    Random random = new Random(seed);
    int count = Simd.LANES * (1 + random.nextInt(DecayKernel.WIDTH / Simd.LANES));
    int itemCount = 1 + random.nextInt(20);
    double[] start = numbers(random, DecayKernel.ROWS * DecayKernel.WIDTH);
    double[] items = numbers(random, DecayKernel.ITEM * itemCount);
    for (int axis = 0; axis < 3; axis++) {
      items[axis] = start[axis * DecayKernel.WIDTH];
    }
    assertTwins(
        new ScalarDecayKernel(),
        new VectorDecayKernel(),
        kernel -> {
          double[] tile = start.clone();
          kernel.sum(tile, count, items, itemCount, 0.1, 2, cubed);
          return tile;
        });
  }

  private static float[] floats(Random random, int count) {
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = random.nextFloat() - 0.5f;
    }
    return floats;
  }

  private static double[] doubles(float[] floats) {
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }

  private static <K> void assertTwins(K scalar, K vector, Function<K, double[]> run) {
    assertAlike(run.apply(scalar), run.apply(vector), 1e-10);
  }

  /** The twins may spread a sum over the lanes differently. */
  private static double[] withLanesSummed(double[] tile, int partialSums) {
    double[] summed = Arrays.copyOf(tile, partialSums + 6);
    for (int part = 0; part < 6; part++) {
      summed[partialSums + part] = Simd.sumLanes(tile, partialSums + part * Simd.LANES);
    }
    return summed;
  }

  private static double[] joined(double[]... arrays) {
    return Arrays.stream(arrays).flatMapToDouble(Arrays::stream).toArray();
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
