package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.near.Chart.RHO;
import static org.layeredfmm.internal.near.Chart.V;
import static org.layeredfmm.internal.near.Chart.Y;
import static org.layeredfmm.internal.simd.CellKernel.ALONG;

/**
 * An even lattice over a dyadic shell, finer than nearly all of its patches. Finding a pair's patch
 * takes branches that random pairs mispredict, and finding its cell takes none. So a sum notes the
 * patch of each cell that it has met.
 *
 * @param exponent that of the larger of ρ and the vertical distance, throughout the shell
 */
record Cells(Chart chart, int exponent) {
  /** A shell spans this many squares along each axis, the inner quarter being the next shell's. */
  static final int SQUARES = 4;

  /** The cells of each shell, a power of two. */
  static int count(Chart chart) {
    return chart.dimensions() > 2 ? ALONG * ALONG * ALONG / 2 : ALONG * ALONG;
  }

  double width(int axis) {
    return Math.scalb(axis == V ? 4.0 : 2.0, exponent) / ALONG;
  }

  /** In the chart's coordinates. */
  double[] middle(int cell) {
    int row = cell / ALONG % ALONG;
    int slab = cell / ALONG / ALONG;
    return new double[] {
      (cell % ALONG + 0.5) * width(RHO),
      (row + 0.5) * width(Y) - chart.floor(),
      (slab + 0.5) * width(V)
    };
  }

  /** Which of the shell's squares holds a cell. */
  static int square(int cell) {
    return cell / ALONG % ALONG * SQUARES / ALONG * SQUARES + cell % ALONG * SQUARES / ALONG;
  }

  Patch patchOfSquare(int square) {
    return Patch.square(
        chart, Math.scalb(2.0, exponent) / SQUARES, square % SQUARES, square / SQUARES);
  }

  /** Whether so many parts of a patch's frame along an axis consist of whole cells. */
  boolean fit(Patch patch, int axis, int parts) {
    // Both widths are powers of two, but for rounding.
    return parts == 1 || patch.frameWidth(axis) > 0.75 * parts * width(axis);
  }
}
