package org.layeredfmm.internal.simd;

/** {@link PanelKernel} in plain Java. */
final class ScalarPanelKernel implements PanelKernel {
  @Override
  public void turnIn(
      int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
    for (int column = 0; column < width; column += 4) {
      double[] expansion = expansions[column / 4];
      for (int m = 1; m <= n; m++) {
        double cos = turns[2 * m * width + column];
        double sin = turns[(2 * m + 1) * width + column];
        int quad = 4 * (n * n + m);
        int row = at + m * width + column;
        for (int part = 0; part < 4; part++) {
          double even = expansion[quad + part];
          double odd = expansion[quad + 4 * n + part];
          panel[row + part] = cos * even + sin * odd;
          panel[row + n * width + part] = cos * odd - sin * even;
        }
      }
    }
  }

  @Override
  public void turnOut(
      int n, double[][] expansions, double[] turns, int width, double[] panel, int at) {
    for (int column = 0; column < width; column += 4) {
      double[] expansion = expansions[column / 4];
      for (int m = 1; m <= n; m++) {
        double cos = turns[2 * m * width + column];
        double sin = turns[(2 * m + 1) * width + column];
        int quad = 4 * (n * n + m);
        int row = at + m * width + column;
        for (int part = 0; part < 4; part++) {
          double even = panel[row + part];
          double odd = panel[row + n * width + part];
          expansion[quad + part] += cos * even - sin * odd;
          expansion[quad + 4 * n + part] += cos * odd + sin * even;
        }
      }
    }
  }
}
