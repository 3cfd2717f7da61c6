package org.layeredfmm;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

/** Far fields, and the power that they carry. */
final class Patterns {
  private static final int AZIMUTHS = 24;

  private Patterns() {}

  static FarField of(Medium medium, Points at, Moments moments, double[] theta, double[] phi) {
    return Scattering.farField(medium, at, moments, theta, phi, Settings.defaults(), Progress.NONE);
  }

  /**
   * Returns the power that a small scene sends between some polar angles, which must include every
   * critical one. The substitution θ ∝ 1 − cos t makes the square roots at the ends smooth.
   */
  static double power(Medium medium, Points at, Moments moments, double... edges) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(40, 0, Math.PI);
    int count = (edges.length - 1) * 40 * AZIMUTHS;
    double[] theta = new double[count];
    double[] phi = new double[count];
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      int panel = i / AZIMUTHS / 40;
      int node = i / AZIMUTHS % 40;
      double half = (edges[panel + 1] - edges[panel]) / 2;
      theta[i] = edges[panel] + half * (1 - Math.cos(rule.getPoint(node)));
      phi[i] = 360.0 * (i % AZIMUTHS) / AZIMUTHS;
      double step = Math.toRadians(half) * Math.sin(rule.getPoint(node)) * rule.getWeight(node);
      double impedance = medium.impedance(theta[i] < 90 ? 0 : medium.layerCount() - 1).re();
      weights[i] = Math.sin(Math.toRadians(theta[i])) * step * Math.PI / AZIMUTHS / impedance;
    }
    double[] amplitudes = of(medium, at, moments, theta, phi).amplitudes();
    double power = 0;
    for (int i = 0; i < amplitudes.length; i++) {
      power += weights[i / 4] * amplitudes[i] * amplitudes[i];
    }
    return power;
  }
}
