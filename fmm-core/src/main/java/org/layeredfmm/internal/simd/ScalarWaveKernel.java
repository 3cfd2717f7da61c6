package org.layeredfmm.internal.simd;

/** {@link WaveKernel} in plain Java. */
final class ScalarWaveKernel implements WaveKernel {
  @Override
  public void couple(
      int rows,
      double[] scalar,
      int width,
      double[] coupling,
      double kdRe,
      double kdIm,
      double[] out,
      int offset,
      int stride) {
    int step = 4 * width;
    for (int u = 0; u < (rows + 1) * step; u += step) {
      for (int j = u; j < u + 2 * width; j += 2) {
        scalar[j] -= scalar[j + 2 * width + 1];
        scalar[j + 1] += scalar[j + 2 * width];
      }
    }
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < 2 * width; j += 2) {
        int here = i * step + j;
        int below = Math.max(i - 1, 0) * step + j;
        int partner = i * step + ((j < width ? j + width : j - width) ^ 2);
        double up = coupling[3 * i];
        double down = i == 0 ? 0 : coupling[3 * i + 1];
        double twist = j < width ? coupling[3 * i + 2] : -coupling[3 * i + 2];
        double re = up * scalar[here + step] + down * scalar[below] + twist * scalar[partner];
        double im =
            up * scalar[here + step + 1] + down * scalar[below + 1] + twist * scalar[partner + 1];
        out[offset + i * stride + j] = scalar[here] + kdRe * re - kdIm * im;
        out[offset + i * stride + j + 1] = scalar[here + 1] + kdRe * im + kdIm * re;
      }
    }
  }

  @Override
  public void harmonics(
      int m,
      int order,
      int count,
      int width,
      double[] points,
      double[] recurrence,
      double[] radial,
      double[] waves) {
    for (int j = 0; j < count; j++) {
      double before = 0;
      double q = 1;
      for (int n = m; n <= order; n++) {
        double wave = q * radial[n * width + j];
        // For m = 0 the sine lands on a row that is written again later.
        waves[(n * n + n + m) * width + j] = wave * points[3 * width + j];
        waves[(n * n + m) * width + j] = wave * points[2 * width + j];
        double next =
            recurrence[2 * n + 2] * points[j] * q
                - recurrence[2 * n + 3] * points[width + j] * before;
        before = q;
        q = next;
      }
    }
  }
}
