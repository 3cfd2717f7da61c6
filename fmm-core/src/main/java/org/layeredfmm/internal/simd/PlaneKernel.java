package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

/**
 * The steps before and after a series in the distance R, for one target and a tile of sources in
 * its plane. With n the offset over R and five complex functions F, a moment v gives the field
 *
 * <pre>
 *   horizontal: F₀·v + F₁·n·(n·v) + F₃·t·v_z      vertical: F₂·n·v + F₄·v_z
 * </pre>
 *
 * <p>where t = n or, for a crossed coupling, t = ẑ × n. The horizontal and the vertical part of v
 * are first each divided by a power of R. Rows have {@link ChebyshevKernel#BATCH} columns, and
 * counts are multiples of {@link Simd#LANES}.
 */
public interface PlaneKernel {
  int X = 0;
  int Y = BATCH;

  /** In this order, so that both n and ẑ × n are two rows in a row. */
  int MINUS_NY = 2 * BATCH;

  int NX = 3 * BATCH;
  int NY = 4 * BATCH;

  /** A row for each of 1, 1/R, 1/R² and 1/R³; zero where the source is too close. */
  int POWERS = 5 * BATCH;

  /** Six groups of {@link Simd#LANES} numbers, whose sums are the field at the target. */
  int PARTIAL_SUMS = 9 * BATCH;

  int ROWS = 10;

  /** The fastest kernel this JVM can run. */
  static PlaneKernel best() {
    return Simd.ENABLED ? new VectorPlaneKernel() : new ScalarPlaneKernel();
  }

  /**
   * Forms n and the powers, and as the first row T₁ of {@code polynomials} R, mapped from {@code
   * closest} and {@code reach} to −1 and 1.
   *
   * @return whether R is below {@code closest} for any source
   */
  boolean locate(
      double[] tile,
      int count,
      double x,
      double y,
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
