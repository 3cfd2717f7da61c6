package org.layeredfmm.internal.reaction;

import org.layeredfmm.internal.green.Nodes;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.model.Complex;

/**
 * How much the weaker polarisation adds to one translation, degree by degree.
 *
 * <p>An electric dipole sends out, and E takes from, an evanescent TM wave k_ρ/k times as much as a
 * TE wave. Terms of degree n draw on k_ρ ≈ n/distance, so in a small box the TE table can end at a
 * far lower order. For H from magnetic dipoles the two change places.
 */
final class Polarisations {
  /** The weaker table's omitted terms stay below this share of the stronger one's. */
  private static final double SHARE = 0.1;

  /** By degree: the weaker polarisation's integral of moduli over the stronger one's. */
  private final double[] ratios;

  Polarisations(
      Nodes nodes,
      Separation offset,
      Complex targetK,
      Complex sourceK,
      boolean magnetic,
      int order) {
    double[] weak = new double[order + 1];
    double[] strong = new double[order + 1];
    double[] re = new double[2];
    double[] im = new double[2];
    double length = offset.rho() + offset.targetHeight() + offset.sourceHeight();
    for (int i = 0; i < nodes.count; i++) {
      double kRho = abs(nodes.kRhoRe, nodes.kRhoIm, i);
      double sourceKz = abs(nodes.sourceKzRe, nodes.sourceKzIm, i);
      Bessel.cylinder(
          nodes.kind[i], nodes.kRhoRe[i] * offset.rho(), nodes.kRhoIm[i] * offset.rho(), 1, re, im);
      double loss =
          nodes.targetKzIm[i] * offset.targetHeight() + nodes.sourceKzIm[i] * offset.sourceHeight();
      double term =
          abs(nodes.weightRe, nodes.weightIm, i)
              * (abs(re, im, 0) + abs(re, im, 1))
              * Math.exp(-loss)
              * kRho
              / sourceKz;
      double te = abs(nodes.sigmaTeRe, nodes.sigmaTeIm, i);
      double tm = abs(nodes.sigmaTmRe, nodes.sigmaTmIm, i);
      // Of horizontal and vertical dipoles, those that couple less to the stronger waves count.
      double gain =
          Math.min(kRho, abs(nodes.targetKzRe, nodes.targetKzIm, i))
              / targetK.abs()
              * Math.min(kRho, sourceKz)
              / sourceK.abs();
      for (int n = 1; n <= order; term *= kRho * length / n++) {
        weak[n] += term * (magnetic ? tm : te);
        strong[n] += term * (magnetic ? te : tm) * gain;
      }
    }
    ratios = new double[order + 1];
    for (int n = 1; n <= order; n++) {
      ratios[n] = weak[n] / strong[n];
    }
  }

  private static double abs(double[] re, double[] im, int i) {
    return new Complex(re[i], im[i]).abs();
  }

  /** The weaker table's order, where the stronger one's terms fall to the tolerance at this one. */
  int weakOrder(int order, double tolerance) {
    double growth = StrictMath.pow(tolerance / 10, -1.0 / order);
    int weak = order;
    for (double term = growth; weak > 1 && ratios[weak] * term < SHARE; term *= growth) {
      weak--;
    }
    return weak;
  }
}
