package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.simd.Simd;

/** All terms of the Chebyshev series of five real functions on a patch, by v, y, function and ρ. */
final class SeriesCoefficients {
  /** The number of degrees along each axis. */
  final int[] sizes;

  /** From one function's coefficient to the next's. */
  final int stride;

  /** May be longer than the terms. */
  final double[] values;

  /** Takes over the array with whatever it holds, if that is long enough. */
  SeriesCoefficients(int[] sizes, double[] spare) {
    this.sizes = sizes;
    stride = Simd.padded(sizes[RHO]);
    values = Recycler.atLeast(spare, length());
  }

  int length() {
    return sizes[V] * sizes[Y] * FUNCTIONS * stride;
  }

  /** Where the first function's coefficient lies, for the degrees along the three axes. */
  int at(int rho, int y, int v) {
    return (v * sizes[Y] + y) * FUNCTIONS * stride + rho;
  }

  /**
   * The larger of a term's 1-norms for the horizontal and the vertical dipole, with their weights.
   */
  double importance(int at, double[] weights) {
    int vertical = at + FieldCoupling.FIRST_VERTICAL * stride;
    double first =
        weights[0]
            * (Math.abs(values[at])
                + Math.abs(values[at + stride])
                + Math.abs(values[at + 2 * stride]));
    double second = weights[1] * (Math.abs(values[vertical]) + Math.abs(values[vertical + stride]));
    return first > second ? first : second;
  }

  /**
   * The same polynomials on a part of their patch, where far fewer terms matter. They take the
   * place of these or of the others.
   */
  SeriesCoefficients restricted(Patch whole, Patch part, SeriesCoefficients other) {
    int row = FUNCTIONS * stride;
    int slab = sizes[Y] * row;
    MatrixProduct.multiply(
        sizes[V] * sizes[Y] * FUNCTIONS,
        sizes[RHO],
        stride,
        values,
        0,
        stride,
        substitution(whole, part, RHO, stride, 1),
        0,
        stride,
        other.values,
        0,
        stride);
    double[] alongY = substitution(whole, part, Y, 1, sizes[Y]);
    for (int at = 0; at < length(); at += slab) {
      MatrixProduct.multiply(
          sizes[Y], sizes[Y], row, alongY, 0, sizes[Y], other.values, at, row, values, at, row);
    }
    if (sizes[V] == 1) {
      return this;
    }
    MatrixProduct.multiply(
        sizes[V],
        sizes[V],
        slab,
        substitution(whole, part, V, 1, sizes[V]),
        0,
        sizes[V],
        values,
        0,
        slab,
        other.values,
        0,
        slab);
    return other;
  }

  /**
   * The series of each Tₙ of the whole in the polynomials of the part, by Chebyshev's recurrence.
   * The steps are those from one n to the next, and from one term to the next.
   */
  private double[] substitution(Patch whole, Patch part, int axis, int perDegree, int perTerm) {
    double scale = part.width(axis) * whole.scale(axis) / 2;
    double shift = (part.middle(axis) - whole.middle(axis)) * whole.scale(axis);
    double[] map = new double[sizes[axis] * Math.max(perDegree, perTerm)];
    map[0] = 1;
    for (int n = 1, at = perDegree; n < sizes[axis]; n++, at += perDegree) {
      double twice = n == 1 ? 1 : 2;
      for (int j = 0; j < n; j++) {
        double last = twice * map[at - perDegree + j * perTerm];
        map[at + j * perTerm] += shift * last - (n > 1 ? map[at - 2 * perDegree + j * perTerm] : 0);
        map[at + (j + 1) * perTerm] += scale * last / 2;
        map[at + Math.abs(j - 1) * perTerm] += scale * last / 2;
      }
    }
    return map;
  }
}
