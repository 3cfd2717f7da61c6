package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/**
 * Dipoles in a medium that are their own targets, and the accuracy promise as an assertion.
 *
 * <p>Only a few dipoles have a moment. The solver does all its work regardless, no close pair hides
 * the far field's error, and the exact sum needs few quadratures.
 */
final class Scene {
  private static final int LIVE_SOURCES = 6;
  private static final int SAMPLED_TARGETS = 40;

  final Medium medium;
  final List<double[]> points;
  final double[] q;
  final double[] m;

  private Scene(Medium medium, List<double[]> points, double[] q, double[] m) {
    this.medium = medium;
    this.points = points;
    this.q = q;
    this.m = m;
  }

  /** The first few points get random moments of both kinds. */
  static Scene of(Medium medium, int count, IntFunction<double[]> point) {
    List<double[]> points = IntStream.range(0, count).mapToObj(point).toList();
    Random random = new Random(count);
    double[] q = new double[6 * count];
    double[] m = new double[6 * count];
    for (int i = 0; i < 6 * Math.min(count, LIVE_SOURCES); i++) {
      q[i] = random.nextGaussian();
      m[i] = random.nextGaussian() * medium.impedance(medium.layerOf(points.get(i / 6)[2])).abs();
    }
    return new Scene(medium, points, q, m);
  }

  /** Points spread evenly through a box from (0, 0, bottom) to (side, side, top). */
  static Scene box(Medium medium, int count, double side, double bottom, double top) {
    Random random = new Random(count);
    return of(
        medium,
        count,
        i ->
            new double[] {
              side * random.nextDouble(),
              side * random.nextDouble(),
              bottom + (top - bottom) * random.nextDouble()
            });
  }

  Scene in(Medium other) {
    return new Scene(other, points, q, m);
  }

  Scene moved(UnaryOperator<double[]> move) {
    return new Scene(medium, points.stream().map(move).toList(), q, m);
  }

  Scene withMoments(double[] newQ, double[] newM) {
    return new Scene(medium, points, newQ, newM);
  }

  Points positions() {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> points.stream().mapToDouble(point -> point[axis]).toArray());
    return Points.of(axes[0], axes[1], axes[2]);
  }

  static Settings settings(double tolerance) {
    return Settings.defaults().withTolerance(tolerance).withFields(FieldSet.BOTH).withThreads(2);
  }

  Fields solve(Settings settings) {
    return LayeredFmm.solve(medium, positions(), Moments.of(q, m), settings);
  }

  /** Solves, and holds the first targets to the sum of one quadrature for each pair. */
  Fields assertAccurate(double tolerance) {
    Fields fields = solve(settings(tolerance));
    GreenFunction green = new GreenFunction(medium);
    int sampled = Math.min(points.size(), SAMPLED_TARGETS);
    double[][] exact = new double[2][6 * sampled];
    for (int t = 0; t < sampled; t++) {
      for (int s = 0; s < Math.min(points.size(), LIVE_SOURCES); s++) {
        Complex[][] matrix = green.matrix(points.get(t), points.get(s));
        for (int entry = 0; entry < 36; entry++) {
          int row = entry / 6;
          int column = entry % 6;
          double[] moments = column < 3 ? q : m;
          int from = 6 * s + 2 * (column % 3);
          Complex term = matrix[row][column].times(new Complex(moments[from], moments[from + 1]));
          exact[row / 3][6 * t + 2 * (row % 3)] += term.re();
          exact[row / 3][6 * t + 2 * (row % 3) + 1] += term.im();
        }
      }
    }
    assertPromise(exact[0], fields.electric(), fields::layer, tolerance);
    assertPromise(exact[1], fields.magnetic(), fields::layer, tolerance);
    return fields;
  }

  static void assertPromise(Fields expected, Fields actual, double tolerance) {
    if (expected.hasElectric()) {
      assertPromise(expected.electric(), actual.electric(), expected::layer, tolerance);
    }
    if (expected.hasMagnetic()) {
      assertPromise(expected.magnetic(), actual.magnetic(), expected::layer, tolerance);
    }
  }

  /**
   * In each layer the relative L2 error is within the tolerance. Nine targets in ten are within it
   * of their own field or the layer's lower quartile, and all within thirty times that.
   */
  static void assertPromise(
      double[] expected, double[] actual, IntUnaryOperator layerOf, double tolerance) {
    assertTrue(Arrays.stream(actual).allMatch(Double::isFinite), "fields are finite");
    double[] miss = new double[expected.length];
    Arrays.setAll(miss, i -> actual[i] - expected[i]);
    int count = expected.length / 6;
    List<Double> errors = new ArrayList<>();
    for (int layer : IntStream.range(0, count).map(layerOf).distinct().toArray()) {
      int[] here = IntStream.range(0, count).filter(i -> layerOf.applyAsInt(i) == layer).toArray();
      double[] sizes = Arrays.stream(here).mapToDouble(i -> norm(expected, i)).sorted().toArray();
      double quartile = Math.max(sizes[sizes.length / 4], Double.MIN_NORMAL);
      double total = norm(miss, here);
      assertTrue(
          total <= tolerance * norm(expected, here),
          "L2 error in layer " + layer + ": " + total / norm(expected, here));
      for (int i : here) {
        errors.add(norm(miss, i) / Math.max(norm(expected, i), quartile));
      }
    }
    double worst = errors.stream().mapToDouble(error -> error).max().orElse(0);
    long missed = errors.stream().filter(error -> error > tolerance).count();
    assertTrue(worst <= 30 * tolerance, "worst error " + worst);
    assertTrue(10 * missed <= count, missed + " of " + count + " miss; the worst by " + worst);
  }

  private static double norm(double[] vectors, int... points) {
    double norm = 0;
    for (int point : points) {
      for (int i = 6 * point; i < 6 * point + 6; i++) {
        norm = Math.hypot(norm, vectors[i]);
      }
    }
    return norm;
  }
}
