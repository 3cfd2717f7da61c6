package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import java.util.Arrays;
import org.layeredfmm.internal.simd.ChebyshevKernel;

/** Some terms of the series of five real functions, in the form that a kernel sums. */
abstract sealed class SeriesTerms {
  private static final int FIRST_DEGREE = 2;

  /** Gathers terms. */
  static final class Choice {
    private final SeriesCoefficients all;

    /** Three for each term. */
    private byte[] degrees = new byte[16 * AXES];

    private int count;

    Choice(SeriesCoefficients all) {
      this.all = all;
    }

    /** Takes the degrees along the three axes. */
    void add(int rho, int y, int v) {
      int at = AXES * count++;
      if (at == degrees.length) {
        degrees = Arrays.copyOf(degrees, 4 * at);
      }
      degrees[at + RHO] = (byte) rho;
      degrees[at + Y] = (byte) y;
      degrees[at + V] = (byte) v;
    }

    /** By term and then function. */
    private double[] coefficients() {
      double[] coefficients = new double[FUNCTIONS * count];
      for (int t = 0, at = 0; t < count; t++, at += AXES) {
        int from = all.at(degrees[at + RHO], degrees[at + Y], degrees[at + V]);
        for (int f = 0; f < FUNCTIONS; f++) {
          coefficients[FUNCTIONS * t + f] = all.values[from + f * all.stride];
        }
      }
      return coefficients;
    }
  }

  /**
   * For each term, the rows of its polynomial in ρ and of that in y and v, and then its degrees.
   */
  final int[] factors;

  private SeriesTerms(Choice terms) {
    factors = new int[FUNCTIONS * terms.count];
    for (int t = 0, from = 0; t < factors.length; t += FUNCTIONS, from += AXES) {
      factors[t] = row(RHO, terms.degrees[from + RHO]);
      factors[t + 1] = ChebyshevKernel.product(terms.degrees[from + Y], terms.degrees[from + V]);
      for (int axis = 0; axis < AXES; axis++) {
        factors[t + FIRST_DEGREE + axis] = terms.degrees[from + axis];
      }
    }
  }

  int count() {
    return factors.length / FUNCTIONS;
  }

  abstract double coefficient(int term, int function);

  void writeTo(SeriesCoefficients all) {
    for (int t = 0; t < count(); t++) {
      int at = all.at(degree(t, RHO), degree(t, Y), degree(t, V));
      for (int function = 0; function < FUNCTIONS; function++) {
        all.values[at + function * all.stride] = coefficient(t, function);
      }
    }
  }

  int degree(int term, int axis) {
    return factors[FUNCTIONS * term + FIRST_DEGREE + axis];
  }

  /** The large terms, in double precision. */
  static final class Head extends SeriesTerms {
    private final double[] coefficients;

    Head(Choice terms) {
      super(terms);
      coefficients = terms.coefficients();
    }

    @Override
    double coefficient(int term, int function) {
      return coefficients[term * FUNCTIONS + function];
    }

    /** Writes every other row from an offset on. */
    void sum(SeriesBatch batch, int count, double[] values, int at) {
      ChebyshevKernel.sum(batch.polynomials, factors, coefficients, count, values, at);
    }
  }

  /** The small terms, in single precision and in units of each function's largest. */
  static final class Tail extends SeriesTerms {
    /** Smaller coefficients count as zero, because subnormal products would be slow. */
    private static final double NEGLIGIBLE = 1e-12;

    private final float[] coefficients;
    private final double[] scales = new double[FUNCTIONS];

    Tail(Choice terms) {
      super(terms);
      double[] exact = terms.coefficients();
      coefficients = new float[exact.length];
      for (int f = 0; f < FUNCTIONS; f++) {
        double largest = Double.MIN_NORMAL;
        for (int at = f; at < exact.length; at += FUNCTIONS) {
          double size = Math.abs(exact[at]);
          largest = size > largest ? size : largest;
        }
        scales[f] = largest > Double.MIN_NORMAL ? largest : 0;
        for (int at = f; at < exact.length; at += FUNCTIONS) {
          double share = exact[at] * (1 / largest);
          coefficients[at] = Math.abs(share) < NEGLIGIBLE ? 0 : (float) share;
        }
      }
    }

    @Override
    double coefficient(int term, int function) {
      return scales[function] * coefficients[term * FUNCTIONS + function];
    }

    void addTo(SeriesBatch batch, int count, double[] values, int at) {
      if (factors.length > 0) {
        batch.tail.add(factors, coefficients, scales, count, values, at);
      }
    }
  }
}
