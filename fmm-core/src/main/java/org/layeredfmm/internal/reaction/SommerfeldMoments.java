package org.layeredfmm.internal.reaction;

import static org.layeredfmm.internal.reaction.SpectralBasis.PARTS;
import static org.layeredfmm.internal.reaction.SpectralBasis.POLARISATIONS;

import java.util.List;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.cache.Recycler;
import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.simd.MatrixProduct;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;

/**
 * The O(p²) Sommerfeld integrals from which a translation's table is assembled:
 *
 * <pre>
 * ¼ ∫ σ·e^(i·k_z·h + i·k_z′·h′) · J_M(k_ρ·ρ) · u^e · C_l · {1, g′, g, g·g′} · k_ρ/k_z′ dk_ρ
 * </pre>
 *
 * <p>for σ of TM and of TE, M up to 2p, and the lowest power e that occurs with M. Each is divided
 * by its {@link TablePhases phase}. All share their nodes, so the sums over nodes are one matrix
 * product. Primes mark the source's layer.
 */
final class SommerfeldMoments implements OperatorCache.Table {
  /** The four products of g and g′. */
  private static final int KINDS = 4;

  /** Doubles for each l while they are summed: each kind has TM re, TM im, TE re and TE im. */
  private static final int WIDTH = KINDS * POLARISATIONS * PARTS;

  private static final int NODE_BLOCK = 48;

  /** The orders M of one product, which stops at the l that the lowest needs. */
  private static final int BESSEL_BLOCK = 6;

  /** A row for each M. */
  private final double[][] moments;

  private final ChebyshevScale chebyshev;

  SommerfeldMoments(
      Nodes nodes,
      Separation offset,
      TablePhases phases,
      ChebyshevScale chebyshev,
      int order,
      Recycler arrays) {
    this.chebyshev = chebyshev;
    moments = new double[2 * order + 1][];
    RealMatrix sums = new RealMatrix(PARTS * moments.length, WIDTH * (order + 1), arrays);
    RealMatrix bessels = new RealMatrix(sums.rows, NODE_BLOCK, arrays);
    RealMatrix spectra = new RealMatrix(NODE_BLOCK, sums.columns, arrays);
    double[] re = new double[moments.length];
    double[] im = new double[moments.length];
    double[] kinds = new double[2 * WIDTH];
    double[] polynomials = new double[2 * (order + 1)];
    for (int first = 0; first < nodes.count; first += NODE_BLOCK) {
      int count = Math.min(NODE_BLOCK, nodes.count - first);
      for (int j = 0, node = first; j < count; j++, node++) {
        Complex kRho = nodes.kRho(node);
        Complex u = kRho.times(1 / chebyshev.kappa());
        Bessel.cylinder(
            nodes.kind[node],
            kRho.re() * offset.rho(),
            kRho.im() * offset.rho(),
            2 * order,
            re,
            im);
        fillBessels(u, re, im, bessels.values, j);
        fillKinds(nodes, node, offset, phases, kinds);
        fillPolynomials(u, polynomials);
        MatrixProduct.multiply(
            order + 1,
            2,
            WIDTH,
            polynomials,
            0,
            2,
            kinds,
            0,
            WIDTH,
            spectra.values,
            spectra.at(j, 0),
            WIDTH);
      }
      for (int m = 0; m < moments.length; m += BESSEL_BLOCK) {
        MatrixProduct.multiplyAdd(
            PARTS * Math.min(BESSEL_BLOCK, moments.length - m),
            count,
            WIDTH * length(power(m), order),
            bessels.values,
            bessels.at(PARTS * m, 0),
            NODE_BLOCK,
            spectra.values,
            0,
            spectra.stride,
            sums.values,
            sums.at(PARTS * m, 0),
            sums.stride);
      }
    }
    for (int m = 0; m < moments.length; m++) {
      moments[m] = joined(sums, PARTS * m, WIDTH * length(power(m), order));
    }
    List.of(sums, bessels, spectra).forEach(matrix -> arrays.giveBack(matrix.values));
  }

  /** One row of complex numbers plus i times the next. */
  private static double[] joined(RealMatrix sums, int row, int length) {
    double[] joined = new double[length];
    for (int at = 0, from = sums.at(row, 0); at < length; at += 2, from += 2) {
      joined[at] = sums.values[from] - sums.values[from + sums.stride + 1];
      joined[at + 1] = sums.values[from + 1] + sums.values[from + sums.stride];
    }
    return joined;
  }

  /**
   * One part of a polarisation's table up to an order, times a scale. For the reversed component, g
   * and g′ change places. It lasts until the room's next table of the same part.
   */
  SpectralTable table(
      int polarisation,
      boolean imaginary,
      int order,
      boolean reversed,
      double scale,
      TableRoom room) {
    int part = imaginary ? 1 : 0;
    int entry = PARTS * polarisation + part;
    int perSource = (reversed ? 2 : 1) * POLARISATIONS * PARTS;
    int perTarget = (reversed ? 1 : 2) * POLARISATIONS * PARTS;
    room.raisedMoments[part] =
        Recycler.atLeast(room.raisedMoments[part], SpectralTable.room(order));
    return new SpectralTable(
        (m, sourcePower, i) ->
            scale
                * moments[m][
                    (i >> 1) * WIDTH + (i & 1) * perTarget + sourcePower * perSource + entry],
        order,
        polarisation,
        chebyshev,
        room.raisedMoments[part]);
  }

  /** The lowest power of u that goes with the Bessel order M. */
  static int power(int besselOrder) {
    return besselOrder < 2 ? besselOrder : besselOrder - 2;
  }

  @Override
  public long bytes() {
    return 5L * moments.length * moments[0].length;
  }

  /** The number of l for which 2l and a power of u add up to at most 2p. */
  static int length(int power, int order) {
    return order + 1 - (power + 1) / 2;
  }

  /** Z_M·u^e, into one column of two rows for each M. */
  private static void fillBessels(
      Complex u, double[] re, double[] im, double[] bessels, int column) {
    double powerRe = 1;
    double powerIm = 0;
    for (int m = 0, at = column; m < re.length; m++, at += PARTS * NODE_BLOCK) {
      if (m == 2) {
        powerRe = 1;
        powerIm = 0;
      }
      bessels[at] = powerRe * re[m] - powerIm * im[m];
      bessels[at + NODE_BLOCK] = powerRe * im[m] + powerIm * re[m];
      double nextRe = powerRe * u.re() - powerIm * u.im();
      powerIm = powerRe * u.im() + powerIm * u.re();
      powerRe = nextRe;
    }
  }

  /** The integrand's factors that depend neither on M nor on l, and then i times those. */
  private void fillKinds(
      Nodes nodes, int node, Separation offset, TablePhases phases, double[] kinds) {
    Complex targetKz = nodes.targetKz(node);
    Complex sourceKz = nodes.sourceKz(node);
    Complex wave =
        targetKz
            .times(offset.targetHeight())
            .plus(sourceKz.times(offset.sourceHeight()))
            .timesI()
            .exp();
    Complex common =
        nodes.kRho(node).times(0.25).times(nodes.weight(node)).times(wave).over(sourceKz);
    Complex tm = nodes.density(Stack.TM, node).times(phases.tm().conjugate()).times(common);
    Complex te = nodes.density(Stack.TE, node).times(phases.te().conjugate()).times(common);
    Complex g = targetKz.timesI().times(-1 / chebyshev.kappa());
    Complex gPrime = sourceKz.timesI().times(-1 / chebyshev.kappa());
    kinds[0] = tm.re();
    kinds[1] = tm.im();
    kinds[2] = te.re();
    kinds[3] = te.im();
    appendProducts(kinds, WIDTH / KINDS, gPrime.re(), gPrime.im());
    appendProducts(kinds, WIDTH / 2, g.re(), g.im());
    appendProducts(kinds, WIDTH, 0, 1);
  }

  /** After the complex numbers in so many doubles, writes the same times a factor. */
  private static void appendProducts(double[] values, int length, double re, double im) {
    for (int at = 0; at < length; at += 2) {
      values[length + at] = re * values[at] - im * values[at + 1];
      values[length + at + 1] = re * values[at + 1] + im * values[at];
    }
  }

  /** Each C_l as re and im. */
  private void fillPolynomials(Complex u, double[] polynomials) {
    double re = 2 * (u.re() * u.re() - u.im() * u.im()) - chebyshev.delta();
    double im = 4 * u.re() * u.im();
    double lower = chebyshev.lowerWeight(1);
    polynomials[0] = 1;
    polynomials[2] = re;
    polynomials[3] = im;
    for (int at = 4; at < polynomials.length; at += 2) {
      polynomials[at] =
          2 * (re * polynomials[at - 2] - im * polynomials[at - 1]) - lower * polynomials[at - 4];
      polynomials[at + 1] =
          2 * (re * polynomials[at - 1] + im * polynomials[at - 2]) - lower * polynomials[at - 3];
    }
  }
}
