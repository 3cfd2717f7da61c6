package org.layeredfmm.internal.simd;

import java.util.Arrays;

/** {@link ClosePairKernel} in plain Java. */
final class ScalarClosePairKernel implements ClosePairKernel {
  @Override
  public void prepare(double[] tile, int count, double x, double y, double z, double[] series) {
    for (int j = 0; j < count; j++) {
      double dx = x - tile[X + j];
      double dy = y - tile[Y + j];
      double dz = z - tile[Z + j];
      double square = dx * dx + dy * dy + dz * dz;
      double r = Math.sqrt(square);
      double inverse = r < PairKernel.COINCIDENT ? 0 : 1 / (square * square * r);
      double p = 0;
      double q = 0;
      for (int term = TERMS - 1; term >= 0; term--) {
        p = p * square + series[term];
        q = q * square + series[TERMS + term];
      }
      tile[A + j] = p * square * inverse;
      tile[B + j] = q * inverse;
    }
  }

  @Override
  public void oneWay(double[] tile, int count, double x, double y, double z) {
    Arrays.fill(tile, PARTIAL_SUMS, PARTIAL_SUMS + 6 * Simd.LANES, 0);
    for (int j = 0; j < count; j++) {
      dyad(tile, j, x, y, z, tile, MOMENT + j, WIDTH, PARTIAL_SUMS, Simd.LANES);
    }
  }

  @Override
  public void bothWays(
      double[] tile, int count, double x, double y, double z, double[] moment, int at) {
    oneWay(tile, count, x, y, z);
    for (int j = 0; j < count; j++) {
      dyad(tile, j, x, y, z, moment, at, 1, FIELD + j, WIDTH);
    }
  }

  private static void dyad(
      double[] tile,
      int j,
      double x,
      double y,
      double z,
      double[] v,
      int from,
      int step,
      int to,
      int outStep) {
    double dx = x - tile[X + j];
    double dy = y - tile[Y + j];
    double dz = z - tile[Z + j];
    for (int part = 0; part < 2; part++) {
      double vx = v[from + part * step];
      double vy = v[from + (part + 2) * step];
      double vz = v[from + (part + 4) * step];
      double radial = tile[B + j] * (dx * vx + dy * vy + dz * vz);
      tile[to + part * outStep] += tile[A + j] * vx + dx * radial;
      tile[to + (part + 2) * outStep] += tile[A + j] * vy + dy * radial;
      tile[to + (part + 4) * outStep] += tile[A + j] * vz + dz * radial;
    }
  }
}
