package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

/**
 * The steps before and after a series in polar coordinates, for one target and a tile of sources.
 * With R the distance from a source's image, n the horizontal offset over R, and five complex
 * functions F, a moment v gives the field
 *
 * <pre>
 *   horizontal: F₀·v + F₁·n·(n·v) + F₃·t·v_z      vertical: F₂·n·v + F₄·v_z
 * </pre>
 *
 * <p>where t = n or, for a crossed coupling, t = ẑ × n. The horizontal and the vertical part of v
 * are first each divided by a power of R. Rows have {@link ChebyshevKernel#BATCH} columns, and
 * counts are multiples of {@link Simd#LANES}.
 */
public interface PolarKernel {
  int X = 0;
  int Y = BATCH;
  int HEIGHT = 2 * BATCH;

  /** In this order, so that both n and ẑ × n are two rows in a row. */
  int MINUS_NY = 3 * BATCH;

  int NX = 4 * BATCH;
  int NY = 5 * BATCH;

  /** A row for each of 1, 1/R, 1/R² and 1/R³; zero where the source is too close. */
  int POWERS = 6 * BATCH;

  /** Six groups of {@link Simd#LANES} numbers, whose sums are the field at the target. */
  int PARTIAL_SUMS = 10 * BATCH;

  int ROWS = 11;

  /** The fastest kernel this JVM can run. */
  static PolarKernel best() {
    return Simd.ENABLED ? new VectorPolarKernel() : new ScalarPolarKernel();
  }

  /**
   * Forms n and the powers, and as the rows T₁ of {@code polynomials} the three coordinates: R from
   * {@code closest} to {@code reach}, the two heights over R, and the source's share of those, each
   * mapped to [−1, 1].
   *
   * @return whether R is below {@code closest} for any source
   */
  boolean locate(
      double[] tile,
      int count,
      double x,
      double y,
      double height,
      double closest,
      double reach,
      double[] polynomials);

  /** Leaves the partial sums. Functions and moments each have rows of re and im in turn. */
  void apply(
      double[] tile,
      int count,
      double[] functions,
      double[] moments,
      boolean crossed,
      int horizontalPower,
      int verticalPower);
}
