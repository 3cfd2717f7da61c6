package org.layeredfmm.internal.reaction;

import java.util.Arrays;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;

/**
 * The O(p²) Sommerfeld integrals from which a translation's table is assembled:
 *
 * <pre>
 *   1/(4k′) ∫ σ·e^(i·k_z·h + i·k_z′·h′) · i^M·J_M(k_ρ·ρ) · u^e · C_l · {1, w′, w, w·w′} · k_ρ/k_z′ dk_ρ
 * </pre>
 *
 * <p>for σ of TM and of TE, M up to 2p, and the lowest power e that occurs with M. All share their
 * nodes, so the sums over nodes are one matrix product. Primes mark the source's layer.
 */
final class SommerfeldMoments implements OperatorCache.Table {
  /** Doubles for each l: four kinds, each TM re, TM im, TE re, TE im. */
  static final int WIDTH = 16;

  private static final int NODE_BLOCK = 32;

  /** A row for each M, with {@link #WIDTH} doubles for each l. */
  private final double[] moments;

  private final int stride;

  final ChebyshevScale chebyshev;

  SommerfeldMoments(
      Nodes nodes,
      Separation offset,
      Complex sourceWavenumber,
      ChebyshevScale chebyshev,
      int order) {
    this.chebyshev = chebyshev;
    double kappa = chebyshev.kappa();
    int rows = 2 * order + 2;
    stride = WIDTH * (order + 1);
    moments = new double[rows * stride];
    double[] bessels = new double[rows * 2 * NODE_BLOCK];
    double[] spectra = new double[2 * NODE_BLOCK * stride];
    double[] re = new double[rows];
    double[] im = new double[rows];
    Complex factor = Complex.real(0.25).over(sourceWavenumber);
    for (int first = 0; first < nodes.count; first += NODE_BLOCK) {
      int count = Math.min(NODE_BLOCK, nodes.count - first);
      for (int j = 0; j < count; j++) {
        int node = first + j;
        Complex kRho = new Complex(nodes.kRhoRe[node], nodes.kRhoIm[node]);
        Bessel.cylinder(
            nodes.kind[node], kRho.re() * offset.rho(), kRho.im() * offset.rho(), rows - 1, re, im);
        fillBessels(kRho.times(1 / kappa), re, im, bessels, 2 * j);
        fillSpectra(
            kinds(nodes, node, offset, factor.times(kRho), kappa),
            kRho.times(1 / kappa),
            spectra,
            2 * j * stride);
      }
      for (int m = 0; m < rows; m += 4) {
        MatrixProduct.multiplyAdd(
            Math.min(4, rows - m),
            2 * count,
            WIDTH * length(m, order),
            bessels,
            m * 2 * NODE_BLOCK,
            2 * NODE_BLOCK,
            spectra,
            0,
            stride,
            moments,
            m * stride,
            stride);
      }
    }
  }

  private SommerfeldMoments(double[] moments, int stride, ChebyshevScale chebyshev) {
    this.moments = moments;
    this.stride = stride;
    this.chebyshev = chebyshev;
  }

  /** Those of the reversed component: w and w′ change places, and all take a factor. */
  SommerfeldMoments reversed(Complex factor) {
    double[] swapped = new double[moments.length];
    for (int at = 0; at < moments.length; at += 2) {
      int from = at - at % WIDTH + kind(at / 4 % 2, at / 8 % 2) + at % 4;
      swapped[at] = factor.re() * moments[from] - factor.im() * moments[from + 1];
      swapped[at + 1] = factor.re() * moments[from + 1] + factor.im() * moments[from];
    }
    return new SommerfeldMoments(swapped, stride, chebyshev);
  }

  /** The lowest power of u that goes with the Bessel order M. */
  static int power(int besselOrder) {
    return besselOrder < 2 ? besselOrder : besselOrder - 2;
  }

  /** Where the moments with these powers of w and w′, 0 or 1, start within those of one l. */
  static int kind(int targetPower, int sourcePower) {
    return 8 * targetPower + 4 * sourcePower;
  }

  @Override
  public long bytes() {
    return 8L * moments.length;
  }

  /** By M and t, the moments with u^(e + 2t) that a table of this order needs. */
  double[][][] raised(int order) {
    double[][][] raised = new double[2 * order + 1][][];
    for (int m = 0; m < raised.length; m++) {
      raised[m] = new double[length(m, order)][];
      raised[m][0] = Arrays.copyOfRange(moments, m * stride, m * stride + WIDTH * raised[m].length);
      for (int t = 1; t < raised[m].length; t++) {
        double[] lower = raised[m][t - 1];
        double[] higher = new double[lower.length - WIDTH];
        for (int at = 0; at < higher.length; at++) {
          higher[at] =
              0.25
                  * (lower[at + WIDTH]
                      + 2 * chebyshev.delta() * lower[at]
                      + chebyshev.lowerWeight(at / WIDTH)
                          * lower[at < WIDTH ? at + WIDTH : at - WIDTH]);
        }
        raised[m][t] = higher;
      }
    }
    return raised;
  }

  /** The number of l for which the total degree e + 2l is at most 2p. */
  private static int length(int besselOrder, int order) {
    return order + 1 - (power(besselOrder) + 1) / 2;
  }

  /** i^M·Z_M·u^e, into two columns of a row for each M. */
  private static void fillBessels(
      Complex u, double[] re, double[] im, double[] bessels, int column) {
    double powerRe = 1;
    double powerIm = 0;
    for (int m = 0; m < re.length; m++) {
      if (m == 2) {
        powerRe = -1;
        powerIm = 0;
      }
      bessels[m * 2 * NODE_BLOCK + column] = powerRe * re[m] - powerIm * im[m];
      bessels[m * 2 * NODE_BLOCK + column + 1] = powerRe * im[m] + powerIm * re[m];
      double nextRe = -powerRe * u.im() - powerIm * u.re();
      powerIm = powerRe * u.re() - powerIm * u.im();
      powerRe = nextRe;
    }
  }

  /** The integrand's factors that depend neither on M nor on l. */
  private static double[] kinds(
      Nodes nodes, int node, Separation offset, Complex factor, double kappa) {
    Complex targetKz = new Complex(nodes.targetKzRe[node], nodes.targetKzIm[node]);
    Complex sourceKz = new Complex(nodes.sourceKzRe[node], nodes.sourceKzIm[node]);
    Complex phase =
        targetKz
            .times(offset.targetHeight())
            .plus(sourceKz.times(offset.sourceHeight()))
            .timesI()
            .exp();
    Complex common =
        factor
            .times(new Complex(nodes.weightRe[node], nodes.weightIm[node]))
            .times(phase)
            .over(sourceKz);
    Complex[] densities = {
      new Complex(nodes.sigmaTmRe[node], nodes.sigmaTmIm[node]),
      new Complex(nodes.sigmaTeRe[node], nodes.sigmaTeIm[node])
    };
    Complex w = targetKz.times(1 / kappa);
    Complex wPrime = sourceKz.times(1 / kappa);
    Complex[] powers = {Complex.ONE, wPrime, w, w.times(wPrime)};
    double[] kinds = new double[WIDTH];
    for (int at = 0; at < WIDTH; at += 2) {
      Complex value = common.times(powers[at / 4]).times(densities[at / 2 % 2]);
      kinds[at] = value.re();
      kinds[at + 1] = value.im();
    }
    return kinds;
  }

  /**
   * The kinds times each C_l as one row, and i times that as the next: a complex product in reals.
   */
  private void fillSpectra(double[] kinds, Complex u, double[] spectra, int row) {
    Complex argument = u.times(u).times(2).plus(-chebyshev.delta());
    Complex before = argument;
    Complex value = Complex.ONE;
    for (int at = row; at < row + stride; at += WIDTH) {
      for (int j = 0; j < WIDTH; j += 2) {
        double re = value.re() * kinds[j] - value.im() * kinds[j + 1];
        double im = value.re() * kinds[j + 1] + value.im() * kinds[j];
        spectra[at + j] = re;
        spectra[at + j + 1] = im;
        spectra[at + stride + j] = -im;
        spectra[at + stride + j + 1] = re;
      }
      Complex next =
          argument
              .times(value)
              .times(2)
              .minus(before.times(chebyshev.lowerWeight((at - row) / WIDTH)));
      before = value;
      value = next;
    }
  }
}
