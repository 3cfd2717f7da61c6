package org.layeredfmm.internal.simd;

import java.util.Arrays;

/**
 * The field at one target of a tile of sources that lie in a parallel plane, from a Chebyshev
 * series in the distance R. With n the horizontal offset over R and five complex functions F, a
 * moment v gives
 *
 * <pre>
 * horizontal: F₀·v + F₁·n·(n·v) + F₃·t·v_z        vertical: F₂·n·v + F₄·v_z
 * </pre>
 *
 * <p>where t = n or, for a crossed coupling, t = ẑ × n. Each F is its series times a power of 1/R.
 */
public final class PlaneKernel {
  /** The length of a tile's rows. */
  public static final int WIDTH = 88;

  /** Re and im of each F. */
  public static final int FUNCTIONS = 10;

  public static final int HIGHEST_POWER = 5;

  // The rows of a tile.
  public static final int X = 0;
  public static final int Y = WIDTH;
  public static final int DISTANCE = 2 * WIDTH;

  /** For each axis of the moment: re, im and −im. */
  public static final int MOMENT = 3 * WIDTH;

  /** What {@link #addToSources} has gathered, with re and im for each axis. */
  public static final int FIELD = 12 * WIDTH;

  /** The power of 1/R, or zero where the source is too close. */
  static final int SCALE = 18 * WIDTH;

  // In this order, so that both n and ẑ × n are two rows in a row.
  static final int MINUS_NY = 19 * WIDTH;
  static final int NX = 20 * WIDTH;
  static final int NY = 21 * WIDTH;

  /** Those of the functions. */
  static final int VALUES = 22 * WIDTH;

  /** Six groups of {@link Simd#LANES} numbers, whose sums are the field at the target. */
  public static final int PARTIAL_SUMS = VALUES + FUNCTIONS * WIDTH;

  /** The target's own moment, as a vector for each row of a source's. */
  public static final int OWN = PARTIAL_SUMS + 6 * Simd.LANES;

  public static final int LENGTH = OWN + 9 * Simd.LANES;

  // The constants, each of which fills a vector.
  static final int HEIGHT_SQUARED = 0;
  static final int CLOSEST = Simd.LANES;
  static final int SLOPE = 2 * Simd.LANES;
  static final int SHIFT = 3 * Simd.LANES;

  /** The coefficients of the power of 1/R as a polynomial. */
  static final int POWERS = 4 * Simd.LANES;

  static final int TERMS = POWERS + (HIGHEST_POWER + 1) * Simd.LANES;

  private final double[] constants;
  private final boolean crossed;

  /**
   * @param height the distance between the two planes
   * @param closest with {@code farthest}, the R that the series has at −1 and at 1
   * @param power that of {@code farthest}/R
   * @param terms by degree, and then by function
   */
  public PlaneKernel(
      double height, double closest, double farthest, int power, double[] terms, boolean crossed) {
    this.crossed = crossed;
    constants = new double[TERMS + terms.length * Simd.LANES];
    fill(HEIGHT_SQUARED, height * height);
    fill(CLOSEST, closest > height ? closest : 0);
    fill(SLOPE, 2 / (farthest - closest));
    fill(SHIFT, -(farthest + closest) / (farthest - closest));
    fill(POWERS + power * Simd.LANES, StrictMath.pow(farthest, power));
    for (int i = 0; i < terms.length; i++) {
      fill(TERMS + i * Simd.LANES, terms[i]);
    }
  }

  private void fill(int at, double value) {
    Arrays.fill(constants, at, at + Simd.LANES, value);
  }

  /** Whether the series leaves out a source at this R. */
  public boolean isTooClose(double distance) {
    return distance < constants[CLOSEST];
  }

  /**
   * Writes the partial sums and the row of R, for a count that is a multiple of {@link Simd#LANES}.
   * Returns whether any source is too close.
   */
  public boolean sum(double[] tile, int count, double x, double y) {
    return Simd.ENABLED
        ? VectorPlaneKernel.sum(tile, count, x, y, constants, crossed)
        : scalarSum(tile, count, x, y);
  }

  /**
   * After {@link #sum}, adds the same dyad times the target's own moment to the sources' fields.
   * The true offset points the other way, which is as if both moment and field had z negated.
   */
  public void addToSources(double[] tile, int count) {
    if (Simd.ENABLED) {
      VectorPlaneKernel.toSources(tile, count, crossed);
    } else {
      scalarAddToSources(tile, count);
    }
  }

  boolean scalarSum(double[] tile, int count, double x, double y) {
    Arrays.fill(tile, PARTIAL_SUMS, OWN, 0);
    boolean tooClose = false;
    for (int j = 0; j < count; j++) {
      double dx = x - tile[X + j];
      double dy = y - tile[Y + j];
      double r = Math.sqrt(dx * dx + dy * dy + constants[HEIGHT_SQUARED]);
      double inverse = isTooClose(r) ? 0 : 1 / r;
      tooClose |= isTooClose(r);
      tile[DISTANCE + j] = r;
      tile[MINUS_NY + j] = -dy * inverse;
      tile[NX + j] = dx * inverse;
      tile[NY + j] = dy * inverse;
      evaluate(tile, j, inverse);
      apply(tile, j, MOMENT + j, WIDTH, PARTIAL_SUMS, Simd.LANES);
    }
    return tooClose;
  }

  void scalarAddToSources(double[] tile, int count) {
    for (int j = 0; j < count; j++) {
      apply(tile, j, OWN, Simd.LANES, FIELD + j, WIDTH);
    }
  }

  private void evaluate(double[] tile, int j, double inverse) {
    double value = 0;
    for (int at = TERMS - Simd.LANES; inverse > 0 && at >= POWERS; at -= Simd.LANES) {
      value = value * inverse + constants[at];
    }
    tile[SCALE + j] = value;
    double x = constants[SLOPE] * tile[DISTANCE + j] + constants[SHIFT];
    double before = value * x;
    for (int at = TERMS; at < constants.length; ) {
      boolean first = at == TERMS;
      for (int row = VALUES + j; row < PARTIAL_SUMS; row += WIDTH, at += Simd.LANES) {
        tile[row] = (first ? 0 : tile[row]) + value * constants[at];
      }
      double next = 2 * x * value - before;
      before = value;
      value = next;
    }
  }

  /** The steps are those between the rows of the moment, and between those of the field. */
  private void apply(double[] tile, int j, int moment, int step, int field, int fieldStep) {
    double alongRe = tile[NX + j] * tile[moment] + tile[NY + j] * tile[moment + 3 * step];
    double alongIm = tile[NX + j] * tile[moment + step] + tile[NY + j] * tile[moment + 4 * step];
    double zRe = tile[moment + 6 * step];
    double zIm = tile[moment + 7 * step];
    int out = field;
    for (int axis = 0; axis < 2; axis++, out += 2 * fieldStep) {
      double n = tile[NX + axis * WIDTH + j];
      double t = tile[(crossed ? MINUS_NY : NX) + axis * WIDTH + j];
      add(
          tile,
          0,
          j,
          tile[moment + 3 * axis * step],
          tile[moment + (3 * axis + 1) * step],
          out,
          fieldStep);
      add(tile, 1, j, n * alongRe, n * alongIm, out, fieldStep);
      add(tile, 3, j, t * zRe, t * zIm, out, fieldStep);
    }
    add(tile, 2, j, alongRe, alongIm, out, fieldStep);
    add(tile, 4, j, zRe, zIm, out, fieldStep);
  }

  private static void add(
      double[] tile, int function, int j, double re, double im, int out, int toIm) {
    int at = VALUES + 2 * function * WIDTH + j;
    tile[out] += tile[at] * re - tile[at + WIDTH] * im;
    tile[out + toIm] += tile[at] * im + tile[at + WIDTH] * re;
  }
}
