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
  // The rows of a batch.
  public static final int X = 0;
  public static final int Y = BATCH;
  public static final int RHO = 2 * BATCH;
  public static final int MOMENT = 3 * BATCH;
  public static final int FIELD = 9 * BATCH;
  public static final int LENGTH = 15 * BATCH;

  /** About where a square underflows. Far shorter offsets have no direction. */
  static final double TINY = 1e-150;

  private DyadKernel() {}

  /** From the horizontal offsets, forms ρ and puts n in their place. It is zero where ρ is. */
  public static void normalise(double[] rows, int count) {
    if (Simd.ENABLED) {
      VectorDyadKernel.normalise(rows, count);
    } else {
      scalarNormalise(rows, count);
    }
  }

  /** Writes the fields. The functions' ten rows start at an offset; a crossed f₄ is any number. */
  public static void apply(double[] rows, int count, double[] functions, int at, boolean crossed) {
    if (Simd.ENABLED) {
      VectorDyadKernel.apply(rows, count, functions, at, crossed ? 1 : 0);
    } else {
      scalarApply(rows, count, functions, at, crossed);
    }
  }

  static void scalarNormalise(double[] rows, int count) {
    for (int j = 0; j < count; j++) {
      rows[RHO + j] = Math.sqrt(rows[X + j] * rows[X + j] + rows[Y + j] * rows[Y + j]);
      rows[X + j] /= rows[RHO + j] + TINY;
      rows[Y + j] /= rows[RHO + j] + TINY;
    }
  }

  static void scalarApply(double[] rows, int count, double[] f, int at, boolean crossed) {
    for (int j = 0; j < count; j++) {
      double nx = rows[X + j];
      double ny = rows[Y + j];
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
          int g = at + from * BATCH + j;
          int out = FIELD + (from ^ part) * BATCH + j;
          double sign = from + part == 2 ? -1 : 1;
          double same = f[g] - f[g + 2 * BATCH];
          double radial = 2 * f[g + 2 * BATCH] * along;
          double tangent = f[g + 6 * BATCH] * z;
          rows[out] += sign * (same * x + radial * nx + tangent * (crossed ? -ny : nx));
          rows[out + 2 * BATCH] += sign * (same * y + radial * ny + tangent * (crossed ? nx : ny));
          rows[out + 4 * BATCH] +=
              sign * (f[g + 4 * BATCH] * along + (crossed ? 0 : f[g + 8 * BATCH] * z));
        }
      }
    }
  }
}
