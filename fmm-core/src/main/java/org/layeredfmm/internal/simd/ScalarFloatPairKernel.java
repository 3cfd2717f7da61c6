package org.layeredfmm.internal.simd;

import static org.layeredfmm.internal.simd.ClosePairKernel.TERMS;

/** {@link FloatPairKernel} in plain Java. It rounds to single precision only what it stores. */
final class ScalarFloatPairKernel implements FloatPairKernel {
  @Override
  public int prepare(
      float[] tile, int from, int to, float[] points, int at, float[] series, int[] groups) {
    int found = 0;
    for (int j = from; j < to; j++) {
      double square = 0;
      for (int axis = 0; axis < 3; axis++) {
        double d = points[at + axis] - tile[axis * WIDTH + j];
        square += d * d;
      }
      boolean close = square < tile[LIMIT + j];
      double inverse = close ? 0 : 1 / (square * square * Math.sqrt(square));
      double p = 0;
      double q = 0;
      for (int term = TERMS - 1; term >= 0; term--) {
        p = p * square + series[term];
        q = q * square + series[TERMS + term];
      }
      tile[A + j] = (float) (p * square * inverse);
      tile[B + j] = (float) (q * inverse);
      if (close && (found == 0 || groups[found - 1] + LANES <= j)) {
        groups[found++] = j - j % LANES;
      }
    }
    return found;
  }

  @Override
  public void dyadToTarget(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    for (int j = from; j < to; j++) {
      dyad(tile, j, points, at, tile, MOMENT + j, WIDTH, sums, out + j % LANES, LANES);
    }
  }

  @Override
  public void curlToTarget(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    for (int j = from; j < to; j++) {
      curl(tile, j, points, at, 1, tile, MOMENT + j, WIDTH, sums, out + j % LANES, LANES);
    }
  }

  @Override
  public void dyadBothWays(
      float[] tile, int from, int to, float[] points, int at, float[] sums, int out) {
    dyadToTarget(tile, from, to, points, at, sums, out);
    for (int j = from; j < to; j++) {
      dyad(tile, j, points, at, points, at + 3, 1, tile, FIELD + j, WIDTH);
    }
  }

  @Override
  public void curlToSources(float[] tile, int from, int to, float[] points, int at) {
    for (int j = from; j < to; j++) {
      curl(tile, j, points, at, -1, points, at + 3, 1, tile, FIELD + j, WIDTH);
    }
  }

  private static void dyad(
      float[] tile,
      int j,
      float[] points,
      int at,
      float[] v,
      int in,
      int step,
      float[] field,
      int out,
      int outStep) {
    double dx = points[at] - tile[X + j];
    double dy = points[at + 1] - tile[Y + j];
    double dz = points[at + 2] - tile[Z + j];
    double a = tile[A + j];
    for (int part = 0; part < 2; part++) {
      double vx = v[in + part * step];
      double vy = v[in + (part + 2) * step];
      double vz = v[in + (part + 4) * step];
      double radial = tile[B + j] * (dx * vx + dy * vy + dz * vz);
      field[out + part * outStep] += (float) (a * vx + dx * radial);
      field[out + (part + 2) * outStep] += (float) (a * vy + dy * radial);
      field[out + (part + 4) * outStep] += (float) (a * vz + dz * radial);
    }
    field[out + 6 * outStep] += (float) (a * a * v[in + 6 * step]);
  }

  private static void curl(
      float[] tile,
      int j,
      float[] points,
      int at,
      double sign,
      float[] v,
      int in,
      int step,
      float[] field,
      int out,
      int outStep) {
    double a = sign * tile[A + j];
    double cx = a * (points[at] - tile[X + j]);
    double cy = a * (points[at + 1] - tile[Y + j]);
    double cz = a * (points[at + 2] - tile[Z + j]);
    for (int part = 0; part < 2; part++) {
      double vx = v[in + part * step];
      double vy = v[in + (part + 2) * step];
      double vz = v[in + (part + 4) * step];
      field[out + part * outStep] += (float) (cy * vz - cz * vy);
      field[out + (part + 2) * outStep] += (float) (cz * vx - cx * vz);
      field[out + (part + 4) * outStep] += (float) (cx * vy - cy * vx);
    }
    field[out + 6 * outStep] += (float) ((cx * cx + cy * cy + cz * cz) * v[in + 6 * step]);
  }
}
