package org.layeredfmm.internal.expansion;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;

/**
 * The rotation about y that makes the direction (sin θ, 0, cos θ) the z axis. It keeps the degree
 * and does not mix cosine and sine harmonics, so each degree has two real orthogonal blocks.
 */
final class PolarRotation implements OperatorCache.Table {
  /** By degree: the cosine block, (n + 1)² entries, then the sine block, n² entries. */
  final double[][] forward;

  /** The transposed blocks. */
  final double[][] backward;

  PolarRotation(double rho, double z, int order) {
    double half = StrictMath.atan2(rho, z) / 2;
    double[] roots = new double[2 * order + 1];
    Arrays.setAll(roots, Math::sqrt);
    forward = new double[order + 1][];
    backward = new double[order + 1][];
    double[] wigner = {1};
    for (int twice = 1; twice <= 2 * order; twice++) {
      wigner = addHalfSpin(wigner, twice, StrictMath.cos(half), StrictMath.sin(half), roots);
      if (twice % 2 == 0) {
        storeRealBlocks(wigner, twice / 2);
      }
    }
  }

  @Override
  public long bytes() {
    return 11L * forward.length * forward.length * forward.length;
  }

  /** Risbo's recursion: Wigner's d for spin {@code twice}/2 from that for a half less. */
  private static double[] addHalfSpin(
      double[] before, int twice, double cos, double sin, double[] roots) {
    int size = twice + 1;
    double[] d = new double[size * size];
    for (int i = 0; i < twice; i++) {
      for (int k = 0; k < twice; k++) {
        double left = before[i * twice + k] * roots[twice - k] / twice;
        double right = before[i * twice + k] * roots[k + 1] / twice;
        d[i * size + k] += roots[twice - i] * cos * left;
        d[i * size + k + 1] -= roots[twice - i] * sin * right;
        d[(i + 1) * size + k] += roots[i + 1] * sin * left;
        d[(i + 1) * size + k + 1] += roots[i + 1] * cos * right;
      }
    }
    return d;
  }

  private void storeRealBlocks(double[] wigner, int n) {
    int sines = (n + 1) * (n + 1);
    forward[n] = new double[sines + n * n];
    backward[n] = new double[sines + n * n];
    for (int to = 0; to <= n; to++) {
      for (int from = 0; from <= n; from++) {
        int row = (n - from) * (2 * n + 1) + n;
        double same = ((from + to) % 2 == 0 ? 1 : -1) * wigner[row - to];
        double opposite = (from % 2 == 0 ? 1 : -1) * wigner[row + to];
        double cosine = (same + opposite) / Math.sqrt((from == 0 ? 2 : 1) * (to == 0 ? 2 : 1));
        forward[n][to * (n + 1) + from] = cosine;
        backward[n][from * (n + 1) + to] = cosine;
        if (to > 0 && from > 0) {
          forward[n][sines + (to - 1) * n + from - 1] = same - opposite;
          backward[n][sines + (from - 1) * n + to - 1] = same - opposite;
        }
      }
    }
  }
}
