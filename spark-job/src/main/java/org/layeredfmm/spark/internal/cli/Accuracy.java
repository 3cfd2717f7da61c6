package org.layeredfmm.spark.internal.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The three errors of the accuracy promise, for one field. A target's error is relative to its own
 * field's size, but at least to the lower quartile of the sizes in its layer.
 *
 * @param l2 the relative L2 error of the worst layer
 * @param ninthDecile the error that nine targets in ten stay within
 * @param worst the largest error
 */
record Accuracy(double l2, double ninthDecile, double worst) {
  /** How many times the tolerance a single target may be off. */
  static final int WORST_FACTOR = 30;

  /** Compares fields of six numbers a target. There must be a target. */
  static Accuracy of(double[] found, double[] exact, int[] layers) {
    double l2 = 0;
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int layer : Arrays.stream(layers).distinct().toArray()) {
      int[] rows = IntStream.range(0, layers.length).filter(i -> layers[i] == layer).toArray();
      double[] sizes = new double[rows.length];
      double[] misses = new double[rows.length];
      for (int i = 0; i < rows.length; i++) {
        int at = 6 * rows[i];
        sizes[i] = norm(Arrays.stream(exact, at, at + 6));
        misses[i] = norm(IntStream.range(at, at + 6).mapToDouble(j -> found[j] - exact[j]));
      }
      l2 = Math.max(l2, ratio(norm(Arrays.stream(misses)), norm(Arrays.stream(sizes))));
      double quartile = quantile(sizes, 0.25);
      for (int i = 0; i < rows.length; i++) {
        errors.add(ratio(misses[i], Math.max(sizes[i], quartile)));
      }
    }
    double[] relative = errors.build().toArray();
    return new Accuracy(l2, quantile(relative, 0.9), quantile(relative, 1));
  }

  boolean meets(double tolerance) {
    return l2 <= tolerance && ninthDecile <= tolerance && worst <= WORST_FACTOR * tolerance;
  }

  /** Writes a tolerance as users do: 1e-6. */
  static String label(double tolerance) {
    BigDecimal digits = BigDecimal.valueOf(tolerance).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    return digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Squares of fields far into a conductor would underflow. */
  private static double norm(DoubleStream values) {
    return values.reduce(0, Math::hypot);
  }

  private static double ratio(double miss, double size) {
    return miss == 0 ? 0 : miss / size;
  }

  /** Interpolates linearly between the sorted values. */
  private static double quantile(double[] values, double share) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double position = share * (sorted.length - 1);
    int below = (int) position;
    double weight = position - below;
    return weight == 0 ? sorted[below] : (1 - weight) * sorted[below] + weight * sorted[below + 1];
  }
}
