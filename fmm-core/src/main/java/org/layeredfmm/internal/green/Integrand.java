package org.layeredfmm.internal.green;

import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The terms of the radial functions at the nodes of a rule. Each is a coefficient times Zₘ(kρ ρ)
 * e^(i kz h + i kz′ h′), where primes mark the source. An instance serves one thread.
 *
 * <p>With U = −k′ σ kρ / (4π kz′), c = kz/k, c′ = −kz′/k′, s = kρ/k and s′ = kρ/k′, the
 * coefficients of E from q are η′ times
 *
 * <pre>
 *   (U_TE + U_TM c c′)/2,  (U_TE − U_TM c c′)/2,  −i U_TM s c′,  −i U_TM c s′,  U_TM s s′
 * </pre>
 *
 * <p>and those of E from m are
 *
 * <pre>
 *   (U_TE c′ + U_TM c)/2,  (U_TE c′ − U_TM c)/2,  −i U_TM s,  i U_TE s′.
 * </pre>
 *
 * <p>H follows by exchanging TE and TM: from m with 1/η in place of η′, and from q times −η′/η.
 */
public final class Integrand {
  private final Nodes nodes;
  private final RadialFunctions functions;
  private final int width;
  private final double[] coefficients;
  private final double[] besselRe = new double[3];
  private final double[] besselIm = new double[3];
  private int besselNode = -1;
  private double besselRho;

  /** Computes the coefficients, weights included. */
  public Integrand(ReactionComponent component, RadialFunctions functions, Nodes nodes) {
    this(
        component.medium(),
        component.target().layer(),
        component.source().layer(),
        functions,
        nodes);
  }

  /** The same for any waves from one layer to another. */
  public Integrand(
      Medium medium, int targetLayer, int sourceLayer, RadialFunctions functions, Nodes nodes) {
    this.nodes = nodes;
    this.functions = functions;
    width = 2 * functions.count();
    coefficients = new double[width * nodes.count];
    Complex k = medium.wavenumber(targetLayer);
    Complex sourceK = medium.wavenumber(sourceLayer);
    Complex admittance = Complex.ONE.over(medium.impedance(targetLayer));
    Complex sourceImpedance = medium.impedance(sourceLayer);
    int offset = 0;
    for (FieldCoupling coupling : functions.couplings()) {
      Complex factor =
          sourceK.times(coupling == FieldCoupling.H_FROM_Q ? 1 : -1).times(0.25 / Math.PI);
      factor = coupling.magneticField() ? factor.times(admittance) : factor;
      factor = coupling.magneticSource() ? factor : factor.times(sourceImpedance);
      Complex inverseK = Complex.ONE.over(k);
      Complex inverseSourceK = Complex.ONE.over(sourceK);
      for (int i = 0; i < nodes.count; i++) {
        fill(coupling, i, i * width + offset, factor, inverseK, inverseSourceK);
      }
      offset += 2 * coupling.functionCount();
    }
  }

  private void fill(
      FieldCoupling coupling,
      int i,
      int at,
      Complex factor,
      Complex inverseK,
      Complex inverseSourceK) {
    Complex kRho = nodes.kRho(i);
    Complex sourceKz = nodes.sourceKz(i);
    Complex u = nodes.weight(i).times(kRho.over(sourceKz)).times(factor);
    // For H the polarisations change places.
    int across = coupling.magneticField() ? Stack.TM : Stack.TE;
    int along = coupling.magneticField() ? Stack.TE : Stack.TM;
    Complex te = nodes.standing(u.times(nodes.density(across, i)), i, true, across, false);
    Complex tm = u.times(nodes.density(along, i));
    Complex cos = nodes.targetKz(i).times(inverseK);
    Complex tmCos = nodes.standing(tm.times(cos), i, true, along, true);
    Complex tmSin = nodes.standing(tm.times(kRho.times(inverseK)), i, true, along, false);
    Complex sourceCos = sourceKz.times(inverseSourceK).times(-1);
    Complex sourceSin = kRho.times(inverseSourceK);
    if (coupling.isCrossed()) {
      Complex teCos = nodes.standing(te.times(sourceCos), i, false, across, true);
      Complex tmPart = nodes.standing(tmCos, i, false, along, false);
      put(at, teCos.plus(tmPart), 0.5);
      put(at + 2, teCos.minus(tmPart), 0.5);
      put(at + 4, nodes.standing(tmSin, i, false, along, false).timesI(), -1);
      put(at + 6, nodes.standing(te.times(sourceSin), i, false, across, false).timesI(), 1);
    } else {
      Complex tePart = nodes.standing(te, i, false, across, false);
      Complex horizontal = nodes.standing(sourceCos, i, false, along, true);
      Complex vertical = nodes.standing(sourceSin, i, false, along, false);
      Complex tmCosCos = tmCos.times(horizontal);
      put(at, tePart.plus(tmCosCos), 0.5);
      put(at + 2, tePart.minus(tmCosCos), 0.5);
      put(at + 4, tmSin.times(horizontal).timesI(), -1);
      put(at + 6, tmCos.times(vertical).timesI(), -1);
      put(at + 8, tmSin.times(vertical), 1);
    }
  }

  private void put(int at, Complex value, double factor) {
    coefficients[at] = factor * value.re();
    coefficients[at + 1] = factor * value.im();
  }

  /** Writes a node's terms without their exponential, times a factor, as re, im, re, im. */
  public void terms(int node, double rho, double factorRe, double factorIm, double[] out, int at) {
    if (node != besselNode || rho != besselRho) {
      Bessel.cylinder(
          nodes.kind[node],
          nodes.kRhoRe[node] * rho,
          nodes.kRhoIm[node] * rho,
          2,
          besselRe,
          besselIm);
      besselNode = node;
      besselRho = rho;
    }
    for (int f = 0, from = node * width; 2 * f < width; f++, from += 2) {
      int order = functions.besselOrder(f);
      double re = besselRe[order] * factorRe - besselIm[order] * factorIm;
      double im = besselRe[order] * factorIm + besselIm[order] * factorRe;
      out[at + 2 * f] = coefficients[from] * re - coefficients[from + 1] * im;
      out[at + 2 * f + 1] = coefficients[from] * im + coefficients[from + 1] * re;
    }
  }

  /** Writes a node's terms at a separation, and returns the modulus of their exponential. */
  double terms(int node, Separation separation, double[] out) {
    Complex wave = exponential(node, separation);
    terms(node, separation.rho(), wave.re(), wave.im(), out, 0);
    return wave.abs();
  }

  /** Writes a node's terms without their cylinder functions. */
  void amplitudes(int node, Separation separation, double[] out) {
    Complex wave = exponential(node, separation);
    for (int j = 0, from = node * width; j < width; j += 2, from += 2) {
      out[j] = coefficients[from] * wave.re() - coefficients[from + 1] * wave.im();
      out[j + 1] = coefficients[from] * wave.im() + coefficients[from + 1] * wave.re();
    }
  }

  private Complex exponential(int node, Separation separation) {
    double h = separation.targetHeight();
    double sourceH = separation.sourceHeight();
    return new Complex(
            -(nodes.targetKzIm[node] * h + nodes.sourceKzIm[node] * sourceH),
            nodes.targetKzRe[node] * h + nodes.sourceKzRe[node] * sourceH)
        .exp();
  }

  /**
   * Writes, for each group, the magnitude that sets the rounding error of the terms last written.
   * The first coefficient is a sum that may cancel, and then the second has the size of its parts.
   */
  public void magnitudes(double factor, double[] terms, int at, double[] sizes) {
    double zeroth = factor * (Math.abs(besselRe[0]) + Math.abs(besselIm[0]));
    functions.groupSizes(terms, at, sizes);
    for (int horizontal = 0; horizontal < sizes.length; horizontal += 2) {
      int second = besselNode * width + functions.groupStart(horizontal) + 2;
      sizes[horizontal] +=
          zeroth * (Math.abs(coefficients[second]) + Math.abs(coefficients[second + 1]));
    }
  }

  /** Returns the radial functions at a separation that the rule covers, as re, im, re, im. */
  public double[] integrate(Separation separation) {
    double[] sums = new double[width];
    double[] terms = new double[width];
    for (int node = 0; node < nodes.count; node++) {
      terms(node, separation, terms);
      for (int j = 0; j < width; j++) {
        sums[j] += terms[j];
      }
    }
    return sums;
  }
}
