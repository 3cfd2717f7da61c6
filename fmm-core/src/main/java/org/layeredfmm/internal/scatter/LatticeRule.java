package org.layeredfmm.internal.scatter;

import java.util.Arrays;

/**
 * The nonuniform fast Fourier transform of the third type, for a tile that spans wavelengths.
 *
 * <p>A window ψ spreads the sources over a lattice of four nodes a wavelength, which multiplies
 * their sum by ψ̂(kh). An FFT of twice the lattice's length samples that sum, and the same window
 * interpolates between the samples. Both factors ψ̂ are divided out. The window is Kaiser and
 * Bessel's, ψ(x) = I₀(β √(1 − (2x / width)²)).
 */
final class LatticeRule implements AxisRule {
  static final int WIDTH = 16;

  /** The first alias of the highest frequency, π/2, lies where ψ̂ has finished falling. */
  private static final double BETA = 0.75 * Math.PI * WIDTH;

  /** ψ̂ at that alias over ψ̂(π/2) is 3e-14, and the window is used twice. */
  private static final double ALIASING = 6e-14;

  /** I₀(β √y) = Σ (β²/4)ⁿ yⁿ / n!², to rounding for y ≤ 1. */
  private static final double[] SERIES = new double[56];

  static {
    SERIES[0] = 1;
    for (int n = 1; n < SERIES.length; n++) {
      SERIES[n] = SERIES[n - 1] * (BETA * BETA / 4) / (n * n);
    }
  }

  private final double spacing;

  /** The nodes run from −reach to reach. */
  private final int reach;

  private final int length;

  LatticeRule(double halfLength, double wavenumber) {
    spacing = Math.PI / (2 * wavenumber);
    // A longer lattice is never built: it only has to look too large.
    reach = (int) Math.min(1 << 26, Math.ceil(halfLength / spacing)) + WIDTH / 2 + 1;
    length = Integer.highestOneBit(4 * reach - 1) << 1;
  }

  /** Those up to the highest frequency are kept. */
  @Override
  public int samples() {
    return length / 2 + WIDTH + 3;
  }

  @Override
  public int nodes() {
    return 2 * reach + 1;
  }

  @Override
  public int width() {
    return WIDTH;
  }

  @Override
  public double error() {
    return ALIASING;
  }

  @Override
  public void spread(double x, Stencil into) {
    into.first = window(x / spacing, into.re) + reach;
  }

  @Override
  public double[][] transform(double[][] line) {
    int depth = line[0].length;
    double[][] padded = new double[length][depth];
    for (int node = -reach; node <= reach; node++) {
      double[] from = line[node + reach];
      double[] to = padded[Math.floorMod(node, length)];
      double correction = 1 / spectrum(2 * Math.PI * node / length);
      for (int i = 0; i < depth; i++) {
        to[i] = from[i] * correction;
      }
    }
    fourier(padded);
    double[][] kept = new double[samples()][];
    Arrays.setAll(kept, i -> padded[Math.floorMod(i - kept.length / 2, length)]);
    return kept;
  }

  @Override
  public void gather(double k, Stencil into) {
    double frequency = k * spacing;
    into.first = window(frequency * length / (2 * Math.PI), into.re) + samples() / 2;
    into.factor = 1 / spectrum(frequency);
  }

  /** Finds ψ at the integers around a position, and returns the first of them. */
  private static int window(double position, double[] weights) {
    int first = (int) Math.ceil(position - WIDTH / 2.0);
    double[] y = new double[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      double x = (first + i - position) * (2.0 / WIDTH);
      y[i] = (1 - x) * (1 + x);
      weights[i] = 0;
    }
    for (int n = SERIES.length - 1; n >= 0; n--) {
      double coefficient = SERIES[n];
      for (int i = 0; i < WIDTH; i++) {
        weights[i] = weights[i] * y[i] + coefficient;
      }
    }
    return first;
  }

  private static double spectrum(double frequency) {
    double scaled = frequency * WIDTH / 2;
    double s = Math.sqrt(BETA * BETA - scaled * scaled);
    return WIDTH * Math.sinh(s) / s;
  }

  /** Replaces the nodes g(m) by Σ g(m) e^(2πi lm / n), for all the values of a node at once. */
  private static void fourier(double[][] line) {
    int n = line.length;
    for (int i = 0; i < n; i++) {
      int mirrored = Integer.reverse(i) >>> Integer.numberOfLeadingZeros(n - 1);
      if (i < mirrored) {
        double[] node = line[i];
        line[i] = line[mirrored];
        line[mirrored] = node;
      }
    }
    for (int half = 1; half < n; half *= 2) {
      for (int j = 0; j < half; j++) {
        double cos = Math.cos(Math.PI * j / half);
        double sin = Math.sin(Math.PI * j / half);
        for (int at = j; at < n; at += 2 * half) {
          butterfly(line[at], line[at + half], cos, sin);
        }
      }
    }
  }

  private static void butterfly(double[] even, double[] odd, double cos, double sin) {
    for (int i = 0; i < even.length; i += 2) {
      double re = cos * odd[i] - sin * odd[i + 1];
      double im = cos * odd[i + 1] + sin * odd[i];
      odd[i] = even[i] - re;
      odd[i + 1] = even[i + 1] - im;
      even[i] += re;
      even[i + 1] += im;
    }
  }
}
