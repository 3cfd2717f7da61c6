package org.layeredfmm.benchmark;

import java.util.OptionalInt;
import java.util.Random;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.expansion.Harmonics;
import org.layeredfmm.internal.expansion.PointOperators;
import org.layeredfmm.internal.expansion.Shift;
import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.expansion.Translator;
import org.layeredfmm.internal.expansion.Truncation;
import org.layeredfmm.internal.simd.ClosePairKernel;
import org.layeredfmm.internal.simd.FloatPairKernel;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.PairKernel;
import org.layeredfmm.model.Complex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The hot kernels, in nanoseconds for a product, a pair, a translation or a point. */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final Complex WAVENUMBER = Complex.real(2.19);
  private static final int POINTS = 256;
  private static final double[] CENTRE = {0.5, 0.5, 0.5};

  private final PairKernel pairs = PairKernel.best();
  private final Translator translator = new Translator(new OperatorCache(), WAVENUMBER);
  private final PointOperators operators = new PointOperators(WAVENUMBER, Complex.ONE);
  private final SourceCloud cloud =
      new SourceCloud(
          numbers(POINTS, 1),
          numbers(POINTS, 2),
          numbers(POINTS, 3),
          numbers(6 * POINTS, 4),
          new double[0]);
  private final TargetCloud targets =
      new TargetCloud(cloud.x, cloud.y, cloud.z, new double[6 * POINTS], new double[0]);
  private final double[] tile = numbers(PairKernel.ROWS * PairKernel.WIDTH, 5);
  private final ClosePairKernel closePairs = ClosePairKernel.best();
  private final FloatPairKernel floatPairs = FloatPairKernel.best();
  private final float[] floats = floats(FloatPairKernel.ROWS * FloatPairKernel.WIDTH);
  private final float[] floatSums = new float[FloatPairKernel.ENTRIES * FloatPairKernel.LANES];
  private final int[] groups = new int[FloatPairKernel.WIDTH];
  private final int band =
      new Truncation(WAVENUMBER.times(0.1), 1, 1e-6, false, OptionalInt.empty()).band(6);
  private final double[] result = new double[1024];

  /** Two expansions of one order. */
  @State(Scope.Thread)
  public static class Expansions {
    @Param({"8", "16", "24"})
    public int order;

    public double[] in;
    public double[] out;

    @Setup
    public void fill() {
      in = numbers(4 * Harmonics.rows(order), 6);
      out = Harmonics.expansion(order);
    }
  }

  private static double[] numbers(int count, int seed) {
    return new Random(seed).doubles(count).toArray();
  }

  private static float[] floats(int count) {
    Random random = new Random(7);
    float[] floats = new float[count];
    for (int i = 0; i < count; i++) {
      floats[i] = random.nextFloat();
    }
    return floats;
  }

  /** 32 × 32 × 32 multiply-adds in the first-level cache. */
  @Benchmark
  public void matrixProduct() {
    MatrixProduct.multiply(32, 32, 32, cloud.electric, 0, 32, tile, 0, 32, result, 0, 32);
  }

  /** E from electric dipoles, at both ends of a pair. */
  @Benchmark
  @OperationsPerInvocation(PairKernel.WIDTH)
  public void mutualPair() {
    pairs.prepare(tile, PairKernel.WIDTH, 0.1, 0.2, 0.3, 0.25, 0, Math.sqrt(3));
    pairs.dyadToTarget(tile, PairKernel.WIDTH, PairKernel.ELECTRIC_MOMENT, result, 0);
    pairs.dyadToSources(tile, PairKernel.WIDTH, cloud.electric, 0, PairKernel.ELECTRIC_FIELD);
  }

  /** The same for the singular part alone. */
  @Benchmark
  @OperationsPerInvocation(ClosePairKernel.WIDTH)
  public void mutualClosePair() {
    closePairs.prepare(tile, ClosePairKernel.WIDTH, 0.1, 0.2, 0.3, cloud.x);
    closePairs.bothWays(tile, ClosePairKernel.WIDTH, 0.1, 0.2, 0.3, cloud.electric, 0);
  }

  /** The same in single precision. */
  @Benchmark
  @OperationsPerInvocation(FloatPairKernel.WIDTH)
  public void mutualFloatPair() {
    int unused = floatPairs.prepare(floats, 0, FloatPairKernel.WIDTH, floats, 1, floats, groups);
    floatPairs.dyadBothWays(floats, 0, FloatPairKernel.WIDTH, floats, 1, floatSums, 0);
  }

  @Benchmark
  public void freeSpaceM2l(Expansions expansions) {
    translator.add(Shift.M2L, 0.1, 2, 1, 1, expansions.order, band, expansions.in, expansions.out);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void p2m(Expansions expansions) {
    operators.addSources(1, CENTRE, cloud, 0, POINTS, expansions.out);
  }

  @Benchmark
  @OperationsPerInvocation(POINTS)
  public void l2p(Expansions expansions) {
    operators.addFields(1, CENTRE, expansions.in, targets, 0, POINTS);
  }
}
