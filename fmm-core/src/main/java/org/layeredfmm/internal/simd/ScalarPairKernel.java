package org.layeredfmm.internal.simd;

/** {@link PairKernel} in plain Java. */
final class ScalarPairKernel implements PairKernel {
  @Override
  public void prepare(
      double[] tile,
      int count,
      double x,
      double y,
      double z,
      double kRe,
      double kIm,
      double farthest) {
    double norm = kRe * kRe + kIm * kIm;
    for (int j = 0; j < count; j++) {
      double dx = x - tile[X + j];
      double dy = y - tile[Y + j];
      double dz = z - tile[Z + j];
      double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
      double inverse = r < COINCIDENT ? 0 : 1 / r;
      double size = kIm == 0 ? inverse : StrictMath.exp(-kIm * r) * inverse;
      double gRe = size * Math.cos(kRe * r);
      double gIm = size * Math.sin(kRe * r);
      double wRe = kIm / norm * inverse;
      double wIm = kRe / norm * inverse;
      double firstRe = gRe + gRe * wRe - gIm * wIm;
      double firstIm = gIm + gRe * wIm + gIm * wRe;
      double restRe = firstRe * wRe - firstIm * wIm;
      double restIm = firstRe * wIm + firstIm * wRe;
      tile[DX + j] = dx;
      tile[DY + j] = dy;
      tile[DZ + j] = dz;
      tile[A_RE + j] = gRe + restRe;
      tile[A_IM + j] = gIm + restIm;
      tile[B_RE + j] = -(gRe + 3 * restRe) * inverse * inverse;
      tile[B_IM + j] = -(gIm + 3 * restIm) * inverse * inverse;
      tile[C_RE + j] = firstRe * inverse;
      tile[C_IM + j] = firstIm * inverse;
    }
  }

  @Override
  public void dyadToTarget(double[] tile, int count, int momentRow, double[] field, int at) {
    for (int j = 0; j < count; j++) {
      dyad(tile, j, tile, momentRow + j, WIDTH, field, at, 1);
    }
  }

  @Override
  public void curlToTarget(
      double[] tile, int count, int momentRow, double sign, double[] field, int at) {
    for (int j = 0; j < count; j++) {
      curl(tile, j, sign, tile, momentRow + j, WIDTH, field, at, 1);
    }
  }

  @Override
  public void dyadToSources(double[] tile, int count, double[] moment, int at, int fieldRow) {
    for (int j = 0; j < count; j++) {
      dyad(tile, j, moment, at, 1, tile, fieldRow + j, WIDTH);
    }
  }

  @Override
  public void curlToSources(
      double[] tile, int count, double[] moment, int at, double sign, int fieldRow) {
    for (int j = 0; j < count; j++) {
      curl(tile, j, sign, moment, at, 1, tile, fieldRow + j, WIDTH);
    }
  }

  private static void dyad(
      double[] tile, int j, double[] v, int from, int step, double[] out, int to, int outStep) {
    double dotRe = 0;
    double dotIm = 0;
    for (int axis = 0; axis < 3; axis++) {
      dotRe += tile[DX + axis * WIDTH + j] * v[from + 2 * axis * step];
      dotIm += tile[DX + axis * WIDTH + j] * v[from + (2 * axis + 1) * step];
    }
    double radialRe = tile[B_RE + j] * dotRe - tile[B_IM + j] * dotIm;
    double radialIm = tile[B_RE + j] * dotIm + tile[B_IM + j] * dotRe;
    for (int axis = 0; axis < 3; axis++) {
      double d = tile[DX + axis * WIDTH + j];
      double re = v[from + 2 * axis * step];
      double im = v[from + (2 * axis + 1) * step];
      out[to + 2 * axis * outStep] += tile[A_RE + j] * re - tile[A_IM + j] * im + d * radialRe;
      out[to + (2 * axis + 1) * outStep] +=
          tile[A_RE + j] * im + tile[A_IM + j] * re + d * radialIm;
    }
  }

  private static void curl(
      double[] tile,
      int j,
      double sign,
      double[] v,
      int from,
      int step,
      double[] out,
      int to,
      int outStep) {
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double dNext = sign * tile[DX + next * WIDTH + j];
      double dLast = sign * tile[DX + last * WIDTH + j];
      double re = dNext * v[from + 2 * last * step] - dLast * v[from + 2 * next * step];
      double im = dNext * v[from + (2 * last + 1) * step] - dLast * v[from + (2 * next + 1) * step];
      out[to + 2 * axis * outStep] += tile[C_RE + j] * re - tile[C_IM + j] * im;
      out[to + (2 * axis + 1) * outStep] += tile[C_RE + j] * im + tile[C_IM + j] * re;
    }
  }
}
