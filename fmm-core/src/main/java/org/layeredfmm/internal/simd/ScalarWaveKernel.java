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
  public void legendre(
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
        waves[(n - m) * width + j] = q * radial[n * width + j];
        double next =
            recurrence[2 * n + 2] * points[j] * q
                - recurrence[2 * n + 3] * points[width + j] * before;
        before = q;
        q = next;
      }
    }
  }

  @Override
  public void multiply(
      int blocks, int length, double factor, double[] x, double[] y, double[] values) {
    for (int start = 0; start < blocks * length; start += length) {
      for (int j = start; j < start + length; j++) {
        double re = factor * values[start + j];
        double im = factor * values[start + length + j];
        values[start + j] = x[j] * re - y[j] * im;
        values[start + length + j] = x[j] * im + y[j] * re;
      }
    }
  }

  @Override
  public void transposeQuads(
      int length, double[] in, int u, int v, double[] out, int first, int second) {
    for (int j = 0; j < length; j += 4) {
      for (int part = j; part < j + 2; part++) {
        out[first + part] = in[u + part];
        out[first + part + 2] = in[v + part];
        out[second + part] = in[u + part + 2];
        out[second + part + 2] = in[v + part + 2];
      }
    }
  }

  @Override
  public void addTimesI(int length, double[] in, int u, int v, double[] out, int to) {
    for (int j = 0; j < length; j += 2) {
      out[to + j] = in[u + j] - in[v + j + 1];
      out[to + j + 1] = in[u + j + 1] + in[v + j];
    }
  }

  @Override
  public void separate(int length, double[] in, int from, double[] out, int to) {
    for (int j = 0; j < length; j++) {
      int number = from + j % 2 * (length - 1) + j;
      out[to + j] = in[number];
      out[to + length + j] = in[number + 1];
      out[to + 2 * length + j] = in[number] + in[number + 1];
    }
  }

  @Override
  public void join(int length, double[] in, int from, double[] out, int to) {
    for (int j = 0; j < length; j++) {
      int number = to + j % 2 * (length - 1) + j;
      out[number] = in[from + j] - in[from + length + j];
      out[number + 1] = in[from + 2 * length + j] - in[from + j] - in[from + length + j];
    }
  }
}
