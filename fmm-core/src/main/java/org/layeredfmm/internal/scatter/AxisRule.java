package org.layeredfmm.internal.scatter;

/**
 * A way to sum Σ q e^(ikx) over many x for many k, along one axis of a tile. Each source is spread
 * over some nodes, each line of nodes is transformed, and each k gathers from some of the results.
 * Positions count from the tile's centre.
 */
interface AxisRule {
  /** The weights of {@link #width} neighbouring nodes, all to be multiplied by a factor. */
  final class Stencil {
    final double[] re;

    /** Empty if the weights are always real. */
    final double[] im;

    int first;
    double factor = 1;

    Stencil(AxisRule rule) {
      re = new double[rule.width()];
      im = new double[rule instanceof ChebyshevRule ? rule.width() : 0];
    }
  }

  /** Returns the cheaper rule for |x| ≤ halfLength and |k| ≤ wavenumber. */
  static AxisRule covering(double halfLength, double wavenumber) {
    return ChebyshevRule.nodesFor(halfLength * wavenumber) <= LatticeRule.WIDTH
        ? new ChebyshevRule(halfLength, wavenumber)
        : new LatticeRule(halfLength, wavenumber);
  }

  /** Returns the number of nodes. */
  int nodes();

  /** Returns the number of results of a transform. */
  int samples();

  /** Returns how many nodes one source, or one wavenumber, touches. */
  int width();

  /** Returns a bound on the error beyond rounding, relative to Σ |q|. */
  double error();

  /** Finds the real weights of a source. */
  void spread(double x, Stencil into);

  /** Transforms a line, each node of which holds any number of complex values. */
  double[][] transform(double[][] line);

  /** Finds the weights of a wavenumber. */
  void gather(double k, Stencil into);
}
