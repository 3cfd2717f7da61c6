package org.layeredfmm.example;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;

/**
 * Light scattered by gold spheres on glass, in the coupled-dipole approximation.
 *
 * <p>A sphere in the field E carries the current moment q = -iωαE. The fields at the spheres
 * therefore solve E - G(-iωαE) = E_incident, where G is the sum that a {@link Plan} applies. G
 * leaves out a sphere's own free-space field and keeps its reflection in the glass, as the model
 * needs.
 *
 * <p>This file uses the public API alone and runs by itself; see docs/api.md.
 */
public final class Scattering {
  static final double WAVELENGTH = 633e-9;
  static final double RADIUS = 20e-9;
  static final double PITCH = 70e-9;
  static final double GLASS_INDEX = 1.5;
  static final Complex GOLD = new Complex(-11.7, 1.26);

  static final Medium AIR_ON_GLASS =
      Medium.builder()
          .wavelength(WAVELENGTH)
          .interfaces(0)
          .layers(Layer.of(1), Layer.of(GLASS_INDEX * GLASS_INDEX))
          .build();

  private static final double K = 2 * Math.PI / WAVELENGTH;
  private static final int MAX_ITERATIONS = 200;

  private Scattering() {}

  /** Solves for a patch of spheres, 50 on a side unless the argument says otherwise. */
  public static void main(String[] args) {
    Points spheres = patch(args.length > 0 ? Integer.parseInt(args[0]) : 50);
    Solution solution = solve(spheres, 1e-5);
    double[] incident = incident(spheres);
    System.out.printf(
        Locale.ROOT,
        "%d spheres, %d iterations%nmean |E|^2 over that without spheres: %.3f%n",
        spheres.size(),
        solution.iterations(),
        Math.pow(norm(solution.field()) / norm(incident), 2));
  }

  /** The field that excites each sphere, six numbers a sphere. */
  record Solution(double[] field, int iterations) {}

  /** Solves to a relative residual, with the geometry planned once for all iterations. */
  static Solution solve(Points spheres, double residual) {
    Plan plan =
        LayeredFmm.plan(AIR_ON_GLASS, spheres, Settings.defaults().withTolerance(residual / 10));
    Complex response = response();
    UnaryOperator<double[]> operator =
        field -> {
          double[] moments = add(new double[field.length], response, field);
          double[] scattered = plan.apply(Moments.electric(moments)).electric();
          return add(field.clone(), Complex.real(-1), scattered);
        };
    return gmres(operator, incident(spheres), residual);
  }

  /** Returns spheres that rest on the glass, on a square lattice with some disorder. */
  static Points patch(int side) {
    Random random = new Random(1);
    double[] x = new double[side * side];
    double[] y = new double[side * side];
    double[] z = new double[side * side];
    for (int i = 0; i < x.length; i++) {
      int row = i / side;
      x[i] = PITCH * (i % side + random.nextDouble(-0.1, 0.1));
      y[i] = PITCH * (row + random.nextDouble(-0.1, 0.1));
      z[i] = RADIUS;
    }
    return Points.of(x, y, z);
  }

  /** Returns -iωα, for the Clausius-Mossotti polarizability with its radiative correction. */
  static Complex response() {
    Complex volume = GOLD.plus(-1).over(GOLD.plus(2)).times(4 * Math.PI * Math.pow(RADIUS, 3));
    Complex damping = volume.timesI().times(-K * K * K / (6 * Math.PI)).plus(1);
    Complex polarizability = volume.over(damping).times(Units.SI.vacuumPermittivity());
    return polarizability.timesI().times(-AIR_ON_GLASS.omega());
  }

  /** Returns an x-polarized plane wave from above, with its reflection from the bare glass. */
  static double[] incident(Points points) {
    double reflection = (1 - GLASS_INDEX) / (1 + GLASS_INDEX);
    double[] field = new double[6 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      Complex upward = new Complex(0, K * points.z(i)).exp();
      Complex ex = upward.conjugate().plus(upward.times(reflection));
      field[6 * i] = ex.re();
      field[6 * i + 1] = ex.im();
    }
    return field;
  }

  /** GMRES without restarts, on complex vectors stored as re, im, re, im. */
  static Solution gmres(UnaryOperator<double[]> operator, double[] right, double residual) {
    List<double[]> basis = new ArrayList<>(List.of(normalized(right)));
    List<Complex[]> triangle = new ArrayList<>();
    List<Rotation> rotations = new ArrayList<>();
    Complex[] target = new Complex[MAX_ITERATIONS + 1];
    Arrays.fill(target, Complex.ZERO);
    target[0] = Complex.real(norm(right));
    for (int step = 0; step < MAX_ITERATIONS; step++) {
      double[] next = operator.apply(basis.get(step));
      Complex[] column = new Complex[step + 2];
      for (int i = 0; i <= step; i++) {
        column[i] = dot(basis.get(i), next);
        add(next, column[i].times(-1), basis.get(i));
      }
      column[step + 1] = Complex.real(norm(next));
      for (int i = 0; i < step; i++) {
        rotations.get(i).apply(column, i);
      }
      Rotation rotation = Rotation.zeroing(column[step], column[step + 1]);
      rotation.apply(column, step);
      rotation.apply(target, step);
      rotations.add(rotation);
      triangle.add(column);
      if (target[step + 1].abs() <= residual * norm(right)) {
        return new Solution(combine(basis, triangle, target), step + 1);
      }
      basis.add(normalized(next));
    }
    throw new ArithmeticException("GMRES did not converge in " + MAX_ITERATIONS + " iterations");
  }

  /** Solves the triangular system, given by columns, and sums the basis with those weights. */
  private static double[] combine(
      List<double[]> basis, List<Complex[]> triangle, Complex[] target) {
    double[] sum = new double[basis.get(0).length];
    for (int j = triangle.size() - 1; j >= 0; j--) {
      Complex weight = target[j].over(triangle.get(j)[j]);
      for (int i = 0; i < j; i++) {
        target[i] = target[i].minus(triangle.get(j)[i].times(weight));
      }
      add(sum, weight, basis.get(j));
    }
    return sum;
  }

  /** A Givens rotation of two neighbouring entries. */
  private record Rotation(Complex cosine, Complex sine) {
    static Rotation zeroing(Complex upper, Complex lower) {
      double scale = 1 / Math.hypot(upper.abs(), lower.abs());
      return new Rotation(upper.times(scale), lower.times(scale));
    }

    void apply(Complex[] vector, int i) {
      Complex upper = vector[i];
      Complex lower = vector[i + 1];
      vector[i] = cosine.conjugate().times(upper).plus(sine.conjugate().times(lower));
      vector[i + 1] = cosine.times(lower).minus(sine.times(upper));
    }
  }

  /** Adds factor × vector to a sum, and returns the sum. */
  private static double[] add(double[] sum, Complex factor, double[] vector) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += factor.re() * vector[i] - factor.im() * vector[i + 1];
      sum[i + 1] += factor.re() * vector[i + 1] + factor.im() * vector[i];
    }
    return sum;
  }

  private static Complex dot(double[] conjugated, double[] vector) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < vector.length; i += 2) {
      re += conjugated[i] * vector[i] + conjugated[i + 1] * vector[i + 1];
      im += conjugated[i] * vector[i + 1] - conjugated[i + 1] * vector[i];
    }
    return new Complex(re, im);
  }

  private static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector).re());
  }

  private static double[] normalized(double[] vector) {
    return add(new double[vector.length], Complex.real(1 / norm(vector)), vector);
  }
}
