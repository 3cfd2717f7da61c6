package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

/**
 * The steps before and after the radial functions f of a batch of pairs. With n the horizontal
 * direction from source to target, a moment v gives the field
 *
 * <pre>
 *   horizontal: (f₀ − f₁)·v + 2f₁·n·(n·v) + f₃·t·v_z      vertical: f₂·n·v + f₄·v_z
 * </pre>
 *
 * <p>where t = n. A crossed coupling has t = ẑ × n and no f₄, and first turns the horizontal part
 * of v by −90°. Rows have {@link ChebyshevKernel#BATCH} columns, a complex number takes two rows,
 * and counts are multiples of {@link Simd#LANES}.
 */
public final class DyadKernel {
  // The rows of a batch's directions.
  public static final int X = 0;
  public static final int Y = BATCH;
  public static final int DIRECTIONS = 2 * BATCH;

  // The rows of its moments and their fields.
  public static final int MOMENT = 0;
  public static final int FIELD = 6 * BATCH;
  public static final int LENGTH = 12 * BATCH;

  /** The rows of a coupling's functions, and the doubles in them. */
  public static final int FUNCTION_ROWS = 10;

  public static final int FUNCTIONS = FUNCTION_ROWS * BATCH;

  /** About where a square underflows. Far shorter offsets have no direction. */
  static final double TINY = 1e-150;

  /** With s = x·SPLIT, s − (s − x) is x rounded to 24 bits (Veltkamp). */
  static final double SPLIT = 0x1p29 + 1;

  private DyadKernel() {}

  /** Rounds the functions of a single batch to the digits of a float, whatever their exponents. */
  public static void round(double[] values) {
    if (Simd.ENABLED) {
      VectorDyadKernel.round(values);
      return;
    }
    for (int at = DIRECTIONS; at < values.length; at++) {
      double split = values[at] * SPLIT;
      values[at] = split - (split - values[at]);
    }
  }

  /**
   * Puts n in the place of the horizontal offsets; it is zero where ρ is. Writes (ρ − middle)·scale
   * as the first row T₁ of some polynomials.
   */
  public static void normalise(
      double[] rows, int count, double middle, double scale, double[] polynomials) {
    if (Simd.ENABLED) {
      VectorDyadKernel.normalise(rows, count, middle, scale, polynomials);
    } else {
      scalarNormalise(rows, count, middle, scale, polynomials);
    }
  }

  /**
   * Writes the fields of the moments.
   *
   * @param values the directions from {@code start} on, and the functions' ten rows at an offset
   *     from there; a crossed f₄ is any number
   * @param reversed whether they are those of the reversed component's reciprocal coupling. The
   *     block is then transposed, and negated if crossed, and n points the other way: f₂ and f₃
   *     change places, and they or a crossed f₁ change sign.
   * @param back whether the pairs act the other way, along −n
   */
  public static void apply(
      double[] rows,
      int count,
      double[] values,
      int start,
      int offset,
      boolean crossed,
      boolean reversed,
      boolean back) {
    if (Simd.ENABLED) {
      VectorDyadKernel.apply(
          rows, count, values, start, offset, crossed ? 1 : 0, reversed ? 1 : 0, back ? 1 : 0);
    } else {
      scalarApply(rows, count, values, start, offset, crossed, reversed, back);
    }
  }

  static void scalarNormalise(
      double[] rows, int count, double middle, double scale, double[] polynomials) {
    for (int j = 0; j < count; j++) {
      double rho = Math.sqrt(rows[X + j] * rows[X + j] + rows[Y + j] * rows[Y + j]);
      polynomials[BATCH + j] = (rho - middle) * scale;
      rows[X + j] /= rho + TINY;
      rows[Y + j] /= rho + TINY;
    }
  }

  static void scalarApply(
      double[] rows,
      int count,
      double[] f,
      int start,
      int offset,
      boolean crossed,
      boolean reversed,
      boolean back) {
    int second = (reversed ? 6 : 4) * BATCH;
    double firstSign = reversed && crossed ? -1 : 1;
    double secondSign = (reversed && !crossed) != back ? -1 : 1;
    for (int j = 0; j < count; j++) {
      double nx = f[start + X + j];
      double ny = f[start + Y + j];
      for (int part = 0; part < 6; part++) {
        rows[FIELD + part * BATCH + j] = 0;
      }
      // The real and the imaginary part of v in turn; the latter takes i·f.
      for (int part = 0; part < 2; part++) {
        int v = MOMENT + part * BATCH + j;
        double x = crossed ? rows[v + 2 * BATCH] : rows[v];
        double y = crossed ? -rows[v] : rows[v + 2 * BATCH];
        double z = rows[v + 4 * BATCH];
        double along = nx * x + ny * y;
        for (int from = 0; from < 2; from++) {
          int g = start + offset + from * BATCH + j;
          int out = FIELD + (from ^ part) * BATCH + j;
          double sign = from + part == 2 ? -1 : 1;
          double same = f[g] - firstSign * f[g + 2 * BATCH];
          double radial = 2 * firstSign * f[g + 2 * BATCH] * along;
          double tangent = secondSign * f[g + 10 * BATCH - second] * z;
          rows[out] += sign * (same * x + radial * nx + tangent * (crossed ? -ny : nx));
          rows[out + 2 * BATCH] += sign * (same * y + radial * ny + tangent * (crossed ? nx : ny));
          rows[out + 4 * BATCH] +=
              sign * (secondSign * f[g + second] * along + (crossed ? 0 : f[g + 8 * BATCH] * z));
        }
      }
    }
  }
}
