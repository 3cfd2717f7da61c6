package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.layeredfmm.model.Complex;

/**
 * One cycle of GMRES for x − Kx = b. No method needs fewer products, and it bears inexact ones
 * well, but it keeps a vector for each. The basis is built from K alone, which spans the same space
 * and does not cancel when the coupling is weak.
 */
final class Gmres<V> {
  /**
   * The end of a cycle.
   *
   * @param residual b − x + Kx, put together from the cycle's products
   * @param coupledNorm the sum of the norms of those products' shares in Kx. Their errors add up to
   *     no more than this times their tolerance.
   */
  record Cycle<V>(V x, V residual, double coupledNorm) {}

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

    Rotation inverse() {
      return new Rotation(cosine.conjugate(), sine.times(-1));
    }
  }

  private final FieldSpace<V> space;
  private final UnaryOperator<V> coupling;
  private final List<V> basis = new ArrayList<>();
  private final List<Double> productNorms = new ArrayList<>();

  private Gmres(FieldSpace<V> space, UnaryOperator<V> coupling) {
    this.space = space;
    this.coupling = coupling;
  }

  /** Returns the x of least residual that at most this many steps reach. */
  static <V> Cycle<V> solve(
      FieldSpace<V> space, UnaryOperator<V> coupling, V b, int steps, Convergence convergence) {
    return new Gmres<>(space, coupling).cycle(b, steps, convergence);
  }

  private Cycle<V> cycle(V b, int steps, Convergence convergence) {
    List<Complex[]> triangle = new ArrayList<>();
    List<Rotation> rotations = new ArrayList<>();
    Complex[] target = new Complex[steps + 1];
    target[0] = Complex.real(space.norm(b));
    basis.add(space.combine(List.of(b), Complex.ONE.over(target[0])));
    for (int step = 0; step < steps; step++) {
      Complex[] column = extend();
      for (int i = 0; i < step; i++) {
        rotations.get(i).apply(column, i);
      }
      Rotation rotation = Rotation.zeroing(column[step], column[step + 1]);
      target[step + 1] = Complex.ZERO;
      rotation.apply(column, step);
      rotation.apply(target, step);
      rotations.add(rotation);
      triangle.add(column);
      if (!convergence.continuesAfter(target[step + 1].abs())) {
        break;
      }
    }
    int size = triangle.size();
    Complex[] weights = substitute(triangle, target);
    double coupledNorm = 0;
    for (int i = size - 1; i >= 0; i--) {
      coupledNorm += weights[i].abs() * productNorms.get(i);
      // What the triangle left of the target, turned back, is the residual in the basis.
      target[i] = Complex.ZERO;
      rotations.get(i).inverse().apply(target, i);
    }
    V x = space.combine(basis.subList(0, size), weights);
    V residual = space.combine(basis, Arrays.copyOf(target, size + 1));
    basis.forEach(space::release);
    return new Cycle<>(x, residual, coupledNorm);
  }

  /**
   * Adds a vector to the basis, and returns the new column of 1 − K. Classical Gram–Schmidt, done
   * twice, takes all its inner products at once, which on a cluster is one job.
   */
  private Complex[] extend() {
    int size = basis.size();
    V coupled = coupling.apply(basis.get(size - 1));
    Complex[] first = space.dots(basis, coupled);
    productNorms.add(Math.sqrt(first[size].re()));
    V rest = space.replace(coupled, without(coupled, first, 1));
    Complex[] second = space.dots(basis, rest);
    Complex[] column = new Complex[size + 1];
    double square = second[size].re();
    for (int i = 0; i < size; i++) {
      column[i] = first[i].plus(second[i]).times(-1);
      square -= second[i].abs() * second[i].abs();
    }
    double norm = Math.sqrt(Math.max(0, square));
    column[size - 1] = column[size - 1].plus(1);
    column[size] = Complex.real(-norm);
    basis.add(space.replace(rest, without(rest, second, norm == 0 ? 0 : 1 / norm)));
    return column;
  }

  /** Returns scale × (vector − Σ shares × basis). */
  private V without(V vector, Complex[] shares, double scale) {
    List<V> terms = new ArrayList<>(basis);
    terms.add(vector);
    Complex[] weights = new Complex[terms.size()];
    for (int i = 0; i < basis.size(); i++) {
      weights[i] = shares[i].times(-scale);
    }
    weights[basis.size()] = Complex.real(scale);
    return space.combine(terms, weights);
  }

  /** Solves the triangular system, which is given by columns. */
  private static Complex[] substitute(List<Complex[]> triangle, Complex[] target) {
    Complex[] weights = new Complex[triangle.size()];
    for (int j = weights.length - 1; j >= 0; j--) {
      weights[j] = target[j].over(triangle.get(j)[j]);
      for (int i = 0; i < j; i++) {
        target[i] = target[i].minus(triangle.get(j)[i].times(weights[j]));
      }
    }
    return weights;
  }
}
