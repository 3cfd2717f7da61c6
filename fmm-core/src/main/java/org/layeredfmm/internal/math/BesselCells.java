package org.layeredfmm.internal.math;

import org.jspecify.annotations.Nullable;
import org.layeredfmm.model.Complex;

/**
 * Cylinder functions of order 0 to 2 from Taylor series about the centres of a lattice. A
 * Sommerfeld integral needs them at every node, and a series takes a fifth of the time of the
 * general algorithms. Each follows from the values at its centre by Bessel's equation.
 */
final class BesselCells {
  private static final int PER_UNIT = 2;

  /** The lattice ends at this real or imaginary part. */
  private static final int EDGE = 64;

  /** Nearer to zero, J₂ would cancel, and the series of a Hankel function would be long. */
  private static final double LEAST_FOR_J = 1.5;

  private static final double LEAST_FOR_HANKEL = 4.3;

  /** A point is within 0.36 of its centre, and the derivative's next term is then below 1e-17. */
  private static final int TERMS = 17;

  private static final int COLUMNS = EDGE * PER_UNIT;

  /** The terms of order 0, as re and im. */
  private record TaylorSeries(double[] terms) {}

  /** For J and then H1, by row and column. Threads may race, but they write equal series. */
  private static final @Nullable TaylorSeries[] SERIES = new TaylorSeries[4 * COLUMNS * COLUMNS];

  private BesselCells() {}

  /** Whether the lattice has a point of this modulus, and is far from a branch cut there. */
  static boolean holds(Bessel.Kind kind, double re, double im, double size) {
    return re >= 0
        && size < EDGE - 1
        && (kind == Bessel.Kind.J
            ? size >= LEAST_FOR_J
            : size >= LEAST_FOR_HANKEL && (kind == Bessel.Kind.H1 ? im : -im) > -re);
  }

  /** Writes the orders 0 and 1. */
  static void evaluate(Bessel.Kind kind, double re, double im, double[] outRe, double[] outIm) {
    // H2(z) is the conjugate of H1 at the conjugate of z.
    double sign = kind == Bessel.Kind.H2 ? -1 : 1;
    int column = (int) (re * PER_UNIT);
    int row = (int) ((sign * im + EDGE) * PER_UNIT);
    double[] terms = series(kind == Bessel.Kind.J, row, column);
    double x = re - centre(column);
    double y = sign * im - centre(row - COLUMNS);
    double valueRe = 0;
    double valueIm = 0;
    double slopeRe = 0;
    double slopeIm = 0;
    for (int at = 2 * TERMS - 2; at >= 0; at -= 2) {
      double next = slopeRe * x + (valueRe - slopeIm * y);
      slopeIm = slopeRe * y + (valueIm + slopeIm * x);
      slopeRe = next;
      next = valueRe * x + (terms[at] - valueIm * y);
      valueIm = valueRe * y + (terms[at + 1] + valueIm * x);
      valueRe = next;
    }
    outRe[0] = valueRe;
    outIm[0] = sign * valueIm;
    outRe[1] = -slopeRe;
    outIm[1] = -sign * slopeIm;
  }

  private static double centre(int index) {
    return (index + 0.5) / PER_UNIT;
  }

  private static double[] series(boolean regular, int row, int column) {
    int index = ((regular ? 0 : 2 * COLUMNS) + row) * COLUMNS + column;
    TaylorSeries known = SERIES[index];
    if (known == null) {
      known =
          expand(
              regular ? Bessel.Kind.J : Bessel.Kind.H1,
              new Complex(centre(column), centre(row - COLUMNS)));
      SERIES[index] = known;
    }
    return known.terms;
  }

  /** From z·f″ + f′ + z·f = 0: z·(k + 1)(k + 2)·a_(k+2) = −(k + 1)²·a_(k+1) − z·a_k − a_(k−1). */
  private static TaylorSeries expand(Bessel.Kind kind, Complex z) {
    double[] re = new double[2];
    double[] im = new double[2];
    Bessel.untabulated(kind, z.re(), z.im(), z.abs(), 1, re, im);
    double[] terms = new double[2 * TERMS];
    Complex before = Complex.ZERO;
    Complex term = new Complex(re[0], im[0]);
    Complex next = new Complex(-re[1], -im[1]);
    for (int k = 0; k < TERMS; k++) {
      terms[2 * k] = term.re();
      terms[2 * k + 1] = term.im();
      Complex after =
          next.times((k + 1) * (k + 1))
              .plus(before)
              .over(z)
              .plus(term)
              .times(-1.0 / ((k + 1) * (k + 2)));
      before = term;
      term = next;
      next = after;
    }
    return new TaylorSeries(terms);
  }
}
