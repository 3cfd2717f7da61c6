package org.layeredfmm.internal.scatter;

import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The fields in a stack of an incoming plane wave of 1 V/m, without its horizontal phase, in the
 * physics convention.
 *
 * <p>Let u be the field across the plane of incidence (E for TE, H for TM), p be μ for TE and ε for
 * TM, and w = u′ / (ip), differentiated along the direction of travel. Both u and w are continuous.
 * They are known up to a factor where the wave leaves the stack, and are carried from there back to
 * where it enters, the way in which the solution grows. Unlike the up- and down-going amplitudes of
 * the Green's function, they stay finite where a layer has kz = 0, as it does at a critical angle.
 */
final class StackWave {
  /** The three components of the TE wave, then those of the TM wave, at one height. */
  record Profile(
      Complex eAcross, Complex hAlong, Complex hUp, Complex hAcross, Complex eAlong, Complex eUp) {}

  private record State(Complex u, Complex w) {
    State times(Complex factor) {
      return new State(u.times(factor), w.times(factor));
    }
  }

  /** The factors cos(kz d) and sin(kz d) / kz of a step back by d, each times e^(i kz d). */
  private record Retreat(Complex cosine, Complex sine) {
    static Retreat by(Complex kz, double distance) {
      Complex x = kz.timesI().times(2 * distance);
      double size = x.abs();
      if (size < 1e-100) {
        return new Retreat(Complex.ONE, Complex.real(distance));
      }
      double grown = Math.expm1(x.re());
      double sin = Math.sin(x.im() / 2);
      double cos = Math.cos(x.im() / 2);
      Complex lessOne =
          new Complex(grown - 2 * sin * sin * (grown + 1), 2 * sin * cos * (grown + 1));
      return new Retreat(lessOne.times(0.5).plus(1), lessOne.over(x).times(distance));
    }
  }

  private final Medium medium;
  private final int entry;
  private final int exit;

  /** +1 for a wave that travels upward; the index of the next layer is then one less. */
  private final int upward;

  private final double kRho;
  private final Complex[] kz;
  private final Polarisation te;
  private final Polarisation tm;

  /** Takes the direction of travel, whose origin must be a lossless half-space. */
  StackWave(Medium medium, Heading travel) {
    this.medium = medium;
    entry = travel.origin(medium);
    exit = medium.layerCount() - 1 - entry;
    upward = travel.cosTheta() > 0 ? 1 : -1;
    kRho = travel.kRho(medium);
    kz = new Complex[medium.layerCount()];
    for (int layer = 0; layer < kz.length; layer++) {
      kz[layer] = verticalWavenumber(medium, layer, travel);
    }
    te = new Polarisation(true, 1);
    tm = new Polarisation(false, 1 / medium.impedance(entry).re());
  }

  /**
   * Returns kz with Im kz ≥ 0. Materials are subtracted first, so that grazing keeps its digits.
   */
  static Complex verticalWavenumber(Medium medium, int layer, Heading travel) {
    int entry = travel.origin(medium);
    double atEntry = medium.wavenumber(entry).re() * travel.cosTheta();
    Complex square =
        medium
            .permittivity(layer)
            .times(medium.permeability(layer))
            .minus(medium.permittivity(entry).times(medium.permeability(entry)))
            .times(medium.omega() * medium.omega());
    return new Complex(square.re() + atEntry * atEntry, Math.abs(square.im())).sqrt();
  }

  /** Returns the fields at a height in a layer. */
  Profile at(int layer, double z) {
    // In the first half-space the phase counts from the origin.
    double travelled = upward * (layer == entry ? z : z - wall(layer, layer + upward));
    Complex advance = kz[layer].timesI().times(travelled).exp();
    Retreat retreat =
        Retreat.by(kz[layer], layer == exit ? 0 : upward * (wall(layer, layer - upward) - z));
    State e = te.retreat(layer, retreat).times(advance);
    State h = tm.retreat(layer, retreat).times(advance);
    double omega = medium.omega();
    return new Profile(
        e.u,
        e.w.times(-upward / omega),
        e.u.over(medium.permeability(layer)).times(kRho / omega),
        h.u,
        h.w.times(upward / omega),
        h.u.over(medium.permittivity(layer)).times(-kRho / omega));
  }

  private double wall(int layer, int neighbour) {
    return medium.interfaceZ(Math.min(layer, neighbour));
  }

  private double thickness(int layer) {
    return layer == entry || layer == exit
        ? 0
        : medium.interfaceZ(layer - 1) - medium.interfaceZ(layer);
  }

  private final class Polarisation {
    private final boolean transverseElectric;

    /** By layer: u and w at its far wall, over the e^(i kz t) that the wave gains on its way. */
    private final State[] states = new State[kz.length];

    /** Takes u of the incoming wave. */
    Polarisation(boolean transverseElectric, double incoming) {
      this.transverseElectric = transverseElectric;
      int last = exit;
      if (medium.isPec(exit)) {
        last = exit + upward;
        states[last] =
            transverseElectric
                ? new State(Complex.ZERO, Complex.ONE)
                : new State(Complex.ONE, Complex.ZERO);
      } else {
        states[last] = new State(Complex.ONE, admittance(last));
      }
      double[] scales = new double[kz.length];
      for (int layer = last; layer != entry; layer += upward) {
        State near = retreat(layer, Retreat.by(kz[layer], thickness(layer)));
        double ratio = material(layer).abs() / medium.wavenumber(layer).abs();
        scales[layer] = 1 / (near.u.abs() + near.w.abs() * ratio);
        states[layer + upward] = near.times(Complex.real(scales[layer]));
      }
      // The part of (u, w) that travels onward is (u + w / Y) / 2.
      Complex admittance = admittance(entry);
      State first = states[entry];
      Complex factor = admittance.times(2 * incoming).over(admittance.times(first.u).plus(first.w));
      states[entry] = first.times(factor);
      for (int layer = entry; layer != last; layer -= upward) {
        int next = layer - upward;
        double travelled = layer == entry ? upward * wall(layer, next) : thickness(layer);
        factor = factor.times(kz[layer].timesI().times(travelled).exp()).times(scales[next]);
        states[next] = states[next].times(factor);
      }
    }

    State retreat(int layer, Retreat by) {
      State far = states[layer];
      Complex p = material(layer);
      Complex sine = by.sine.timesI();
      Complex stiffness = kz[layer].times(kz[layer]).over(p);
      return new State(
          far.u.times(by.cosine).minus(far.w.times(p).times(sine)),
          far.w.times(by.cosine).minus(far.u.times(stiffness).times(sine)));
    }

    /** Returns Y = w / u of a wave that travels onward. */
    private Complex admittance(int layer) {
      return kz[layer].over(material(layer));
    }

    private Complex material(int layer) {
      return transverseElectric ? medium.permeability(layer) : medium.permittivity(layer);
    }
  }
}
