package org.layeredfmm.internal.stack;

import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/** The constants of a medium that its response to a plane wave is made of. */
public final class Stack {
  public static final int TE = 0;
  public static final int TM = 1;

  /** So many nepers each way leave less of an echo than rounding does. */
  private static final double OPAQUE = 20;

  /**
   * An interface for one polarisation. With p = μ for TE and ε for TM, the admittances above and
   * below are in the ratio Y : Y′ = kz p′ : kz′ p, and Y² − Y′² = constant − slope kρ².
   */
  record Contrast(Complex above, Complex below, Complex constant, Complex slope) {}

  private final Medium medium;
  private final Complex[] wavenumberSquared;
  private final Contrast[][] contrasts;

  public Stack(Medium medium) {
    this(medium, 0);
  }

  /** A stack in which every permittivity has at least this loss tangent. */
  public Stack(Medium medium, double leastLoss) {
    this.medium = medium;
    int layers = medium.layerCount();
    Complex[] epsilon = new Complex[layers];
    Complex[] mu = new Complex[layers];
    wavenumberSquared = new Complex[layers];
    for (int l = 0; l < layers; l++) {
      Complex given = medium.permittivity(l);
      epsilon[l] = new Complex(given.re(), Math.max(given.im(), leastLoss * given.abs()));
      mu[l] = medium.permeability(l);
      wavenumberSquared[l] = epsilon[l].times(mu[l]).times(medium.omega() * medium.omega());
    }
    contrasts = new Contrast[2][layers - 1];
    for (int i = 0; i < layers - 1; i++) {
      contrasts[TE][i] = contrast(mu[i], mu[i + 1], epsilon[i], epsilon[i + 1]);
      contrasts[TM][i] = contrast(epsilon[i], epsilon[i + 1], mu[i], mu[i + 1]);
    }
  }

  /** Materials are subtracted before anything is rounded, so a faint contrast keeps its digits. */
  private Contrast contrast(Complex p, Complex pBelow, Complex dual, Complex dualBelow) {
    double scale = 1 / (p.abs() + pBelow.abs());
    Complex above = p.times(scale);
    Complex below = pBelow.times(scale);
    Complex jump = pBelow.minus(p);
    Complex mixed =
        p.abs() < pBelow.abs()
            ? dual.minus(dualBelow).times(p).plus(dual.times(jump))
            : dual.minus(dualBelow).times(pBelow).plus(dualBelow.times(jump));
    Complex constant = above.times(below).times(mixed).times(medium.omega() * medium.omega());
    return new Contrast(above, below, constant, jump.times(scale).times(above.plus(below)));
  }

  Contrast contrast(int polarisation, int interfaceIndex) {
    return contrasts[polarisation][interfaceIndex];
  }

  public int layers() {
    return wavenumberSquared.length;
  }

  public boolean isPec(int layer) {
    return medium.isPec(layer);
  }

  public double thickness(int layer) {
    return ReactionComponent.thickness(medium, layer);
  }

  /** Returns the thickness of all layers from whose far side an echo can return. */
  public double transparentThickness() {
    double sum = 0;
    for (int l = 1; l < layers() - 1; l++) {
      sum += wavenumber(l).im() * thickness(l) < OPAQUE ? thickness(l) : 0;
    }
    return sum;
  }

  public Complex wavenumber(int layer) {
    return medium.wavenumber(layer);
  }

  Complex wavenumberSquared(int layer) {
    return wavenumberSquared[layer];
  }

  /** Returns kz = √(k² − kρ²) with Im kz ≥ 0. */
  public Complex verticalWavenumber(int layer, Complex kRhoSquared) {
    return kRhoSquared.minus(wavenumberSquared[layer]).sqrt().timesI();
  }

  /** Returns whether anything beyond a surface differs from its layer. */
  boolean reflects(Surface surface) {
    int own = surface.layer();
    int step = surface.isMirrored() ? -1 : 1;
    for (int l = own + step; l >= 0 && l < layers(); l += step) {
      if (isPec(l)
          || medium.permittivity(l).minus(medium.permittivity(own)).abs() > 0
          || medium.permeability(l).minus(medium.permeability(own)).abs() > 0) {
        return true;
      }
    }
    return false;
  }
}
