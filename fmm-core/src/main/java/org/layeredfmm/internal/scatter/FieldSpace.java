package org.layeredfmm.internal.scatter;

import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.layeredfmm.internal.scatter.ParticleVectors.BlockStep;
import org.layeredfmm.model.Complex;

/** Linear algebra on an engine's vectors. Closing it releases every vector that it still holds. */
final class FieldSpace<V> implements AutoCloseable {
  private final ParticleVectors<V> vectors;
  private final Set<V> held = Collections.newSetFromMap(new IdentityHashMap<>());

  FieldSpace(ParticleVectors<V> vectors) {
    this.vectors = vectors;
  }

  /** Takes over a vector. */
  V hold(V vector) {
    held.add(vector);
    return vector;
  }

  /** Hands a vector to the caller, so that it outlives this space. */
  V surrender(V vector) {
    held.remove(vector);
    return vector;
  }

  void release(V vector) {
    if (held.remove(vector)) {
      vectors.release(vector);
    }
  }

  /** Releases a vector, and returns its successor. */
  V replace(V old, V successor) {
    release(old);
    return successor;
  }

  /** Returns the moments that a field induces. */
  V moments(V field) {
    return hold(vectors.map(List.of(field), (block, in) -> block.moments(in.get(0))));
  }

  /** Returns Σ weights[j] × terms[j]. */
  V combine(List<V> terms, Complex... weights) {
    return hold(vectors.map(terms, new Combination(weights)));
  }

  /** Returns a + factor × b. */
  V plus(V a, Complex factor, V b) {
    return combine(List.of(a, b), Complex.ONE, factor);
  }

  /** Returns the inner products u*·v of each vector u with v, and last that of v with itself. */
  Complex[] dots(List<V> left, V v) {
    double[] sums =
        vectors.sum(Stream.concat(left.stream(), Stream.of(v)).toList(), new InnerProducts());
    Complex[] dots = new Complex[sums.length / 2];
    Arrays.setAll(dots, j -> new Complex(sums[2 * j], sums[2 * j + 1]));
    return dots;
  }

  double norm(V v) {
    return Math.sqrt(dots(List.of(), v)[0].re());
  }

  /**
   * Returns the reaction Σ (−iωα a)·b, without conjugation. By reciprocity the equations are
   * symmetric under it.
   */
  Complex reaction(V a, V b) {
    double[] sum = vectors.sum(List.of(a, b), new Reaction());
    return new Complex(sum[0], sum[1]);
  }

  @Override
  public void close() {
    held.forEach(vectors::release);
    held.clear();
  }

  private record Combination(Complex[] weights) implements BlockStep {
    @Override
    public double[] apply(ParticleBlock block, List<double[]> terms) {
      double[] sum = new double[terms.get(0).length];
      for (int j = 0; j < weights.length; j++) {
        addMultiple(sum, weights[j], terms.get(j));
      }
      return sum;
    }
  }

  private record InnerProducts() implements BlockStep {
    @Override
    public double[] apply(ParticleBlock block, List<double[]> in) {
      double[] dots = new double[2 * in.size()];
      for (int j = 0; j < in.size(); j++) {
        Complex dot = dot(in.get(j), -1, in.get(in.size() - 1));
        dots[2 * j] = dot.re();
        dots[2 * j + 1] = dot.im();
      }
      return dots;
    }
  }

  private record Reaction() implements BlockStep {
    @Override
    public double[] apply(ParticleBlock block, List<double[]> in) {
      Complex dot = dot(block.moments(in.get(0)), 1, in.get(1));
      return new double[] {dot.re(), dot.im()};
    }
  }

  private static void addMultiple(double[] sum, Complex weight, double[] term) {
    double re = weight.re();
    double im = weight.im();
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += re * term[i] - im * term[i + 1];
      sum[i + 1] += re * term[i + 1] + im * term[i];
    }
  }

  /** Takes the sign of a's imaginary parts. */
  private static Complex dot(double[] a, int sign, double[] b) {
    double reRe = 0;
    double imIm = 0;
    double reIm = 0;
    double imRe = 0;
    for (int i = 0; i < a.length; i += 2) {
      reRe += a[i] * b[i];
      imIm += a[i + 1] * b[i + 1];
      reIm += a[i] * b[i + 1];
      imRe += a[i + 1] * b[i];
    }
    return new Complex(reRe - sign * imIm, reIm + sign * imRe);
  }
}
