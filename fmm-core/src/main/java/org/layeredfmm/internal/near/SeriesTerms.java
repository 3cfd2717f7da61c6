package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.AXES;
import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;
import static org.layeredfmm.internal.simd.ChebyshevKernel.row;

import org.layeredfmm.internal.simd.ChebyshevKernel;

/** Some terms of a Chebyshev series, in the form that a kernel sums. */
abstract sealed class SeriesTerms {
  /** For each term, the three rows of polynomials whose product it is. */
  final int[] factors;

  final int[] highestDegree = new int[AXES];

  /**
   * @param terms their places in a full series, which runs by the degrees along the three axes
   * @param sizes the number of degrees along each axis
   */
  private SeriesTerms(int[] terms, int[] sizes) {
    factors = new int[AXES * terms.length];
    for (int t = 0; t < terms.length; t++) {
      for (int axis = AXES - 1, rest = terms[t]; axis >= 0; rest /= sizes[axis--]) {
        factors[AXES * t + axis] = row(axis, rest % sizes[axis]);
        highestDegree[axis] = Math.max(highestDegree[axis], rest % sizes[axis]);
      }
    }
  }

  int count() {
    return factors.length / AXES;
  }

  abstract double coefficient(int term, int function);

  /** Writes the terms into a full series, with so many real functions for each. */
  void writeTo(double[] all, int[] sizes, int width) {
    for (int t = 0; t < count(); t++) {
      int term = 0;
      for (int axis = 0; axis < AXES; axis++) {
        term = term * sizes[axis] + (factors[AXES * t + axis] - row(axis, 0)) / BATCH;
      }
      for (int function = 0; function < width; function++) {
        all[term * width + function] = coefficient(t, function);
      }
    }
  }

  /** The large terms, in double precision. */
  static final class Head extends SeriesTerms {
    /** By block of functions. */
    private final double[][] coefficients;

    Head(double[] all, int[] terms, int[] sizes, int width) {
      super(terms, sizes);
      coefficients = new double[Series.blocks(width)][FUNCTIONS * terms.length];
      for (int f = 0; f < width; f++) {
        for (int t = 0; t < terms.length; t++) {
          coefficients[f / FUNCTIONS][t * FUNCTIONS + f % FUNCTIONS] = all[terms[t] * width + f];
        }
      }
    }

    @Override
    double coefficient(int term, int function) {
      return coefficients[function / FUNCTIONS][term * FUNCTIONS + function % FUNCTIONS];
    }

    /** Writes a row for each function. */
    void sum(SeriesBatch batch, int count, double[] values) {
      for (int axis = 0; axis < AXES; axis++) {
        if (highestDegree[axis] > 1) {
          ChebyshevKernel.recur(batch.polynomials, row(axis, 0), highestDegree[axis], count);
        }
      }
      for (int block = 0; block < coefficients.length; block++) {
        ChebyshevKernel.sum(
            batch.polynomials,
            factors,
            coefficients[block],
            count,
            values,
            block * FUNCTIONS * BATCH);
      }
    }
  }

  /** The small terms, in single precision and in units of each function's largest. */
  static final class Tail extends SeriesTerms {
    /** Smaller coefficients count as zero, because subnormal products would be slow. */
    private static final double NEGLIGIBLE = 1e-12;

    private final float[][] coefficients;
    private final double[][] scales;

    Tail(double[] all, int[] terms, int[] sizes, int width) {
      super(terms, sizes);
      coefficients = new float[Series.blocks(width)][FUNCTIONS * terms.length];
      scales = new double[coefficients.length][FUNCTIONS];
      for (int f = 0; f < width; f++) {
        double largest = Double.MIN_NORMAL;
        for (int term : terms) {
          double size = Math.abs(all[term * width + f]);
          largest = size > largest ? size : largest;
        }
        scales[f / FUNCTIONS][f % FUNCTIONS] = largest > Double.MIN_NORMAL ? largest : 0;
        float[] block = coefficients[f / FUNCTIONS];
        for (int t = 0, at = f % FUNCTIONS; t < terms.length; t++, at += FUNCTIONS) {
          double share = all[terms[t] * width + f] * (1 / largest);
          block[at] = Math.abs(share) < NEGLIGIBLE ? 0 : (float) share;
        }
      }
    }

    @Override
    double coefficient(int term, int function) {
      return scales[function / FUNCTIONS][function % FUNCTIONS]
          * coefficients[function / FUNCTIONS][term * FUNCTIONS + function % FUNCTIONS];
    }

    void addTo(SeriesBatch batch, int count, double[] values) {
      for (int axis = 0; axis < AXES; axis++) {
        if (highestDegree[axis] > 0) {
          batch.tail.recur(batch.polynomials, axis, highestDegree[axis], count);
        }
      }
      for (int block = 0; block < coefficients.length && count() > 0; block++) {
        batch.tail.add(
            factors, coefficients[block], scales[block], count, values, block * FUNCTIONS * BATCH);
      }
    }
  }
}
