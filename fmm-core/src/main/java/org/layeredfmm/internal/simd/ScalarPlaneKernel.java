package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ChebyshevKernel.BATCH;

import java.util.Arrays;

/** {@link PlaneKernel} in plain Java. */
final class ScalarPlaneKernel implements PlaneKernel {
  @Override
  public boolean locate(
      double[] tile,
      int count,
      double x,
      double y,
      double closest,
      double reach,
      double[] polynomials) {
    boolean tooClose = false;
    for (int j = 0; j < count; j++) {
      double dx = x - tile[X + j];
      double dy = y - tile[Y + j];
      double r = Math.sqrt(dx * dx + dy * dy);
      double inverse = r < closest ? 0 : 1 / r;
      tooClose |= r < closest;
      tile[NX + j] = dx * inverse;
      tile[NY + j] = dy * inverse;
      tile[MINUS_NY + j] = -dy * inverse;
      tile[POWERS + j] = r < closest ? 0 : 1;
      for (int row = POWERS + j; row < POWERS + 3 * BATCH; row += BATCH) {
        tile[row + BATCH] = tile[row] * inverse;
      }
      polynomials[ChebyshevKernel.row(0, 1) + j] = (2 * r - reach - closest) / (reach - closest);
    }
    return tooClose;
  }

  @Override
  public void apply(
      double[] tile,
      int count,
      double[] functions,
      double[] moments,
      boolean crossed,
      int horizontalPower,
      int verticalPower) {
    Arrays.fill(tile, PARTIAL_SUMS, PARTIAL_SUMS + 6 * Simd.LANES, 0);
    int tangent = crossed ? MINUS_NY : NX;
    for (int j = 0; j < count; j++) {
      double scale = tile[POWERS + horizontalPower * BATCH + j];
      double verticalScale = tile[POWERS + verticalPower * BATCH + j];
      double alongRe = tile[NX + j] * moments[j] + tile[NY + j] * moments[2 * BATCH + j];
      double alongIm = tile[NX + j] * moments[BATCH + j] + tile[NY + j] * moments[3 * BATCH + j];
      double zRe = moments[4 * BATCH + j];
      double zIm = moments[5 * BATCH + j];
      for (int axis = 0; axis < 2; axis++) {
        int row = 2 * axis * BATCH + j;
        add(tile, axis, scale, functions, j, moments[row], moments[row + BATCH]);
        add(
            tile,
            axis,
            scale * tile[NX + axis * BATCH + j],
            functions,
            2 * BATCH + j,
            alongRe,
            alongIm);
        add(
            tile,
            axis,
            verticalScale * tile[tangent + axis * BATCH + j],
            functions,
            6 * BATCH + j,
            zRe,
            zIm);
      }
      add(tile, 2, scale, functions, 4 * BATCH + j, alongRe, alongIm);
      add(tile, 2, verticalScale, functions, 8 * BATCH + j, zRe, zIm);
    }
  }

  private static void add(
      double[] tile, int axis, double weight, double[] functions, int at, double re, double im) {
    int sum = PARTIAL_SUMS + 2 * axis * Simd.LANES;
    tile[sum] += weight * (functions[at] * re - functions[at + BATCH] * im);
    tile[sum + Simd.LANES] += weight * (functions[at] * im + functions[at + BATCH] * re);
  }
}
