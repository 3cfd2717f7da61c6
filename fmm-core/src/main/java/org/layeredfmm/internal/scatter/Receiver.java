package org.layeredfmm.internal.scatter;

import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;

/**
 * The far field in one direction, by reciprocity. With E and H the fields in the stack of a wave
 * that comes in from that direction with the unit polarisation p, F·p = iωμ/(4π) Σ (q·E − m·H).
 *
 * <p>A tile gives its sources one by one, with phases that count from its centre, and then closes.
 */
final class Receiver {
  /** The numbers that a direction has in a sum: F·θ̂, F·φ̂, and a bound on their error. */
  static final int SUMS = 5;

  final double kx;
  final double ky;

  private final Medium medium;
  private final Heading incoming;
  private final StackWave wave;
  private final boolean electric;
  private final boolean magnetic;
  private final double[] sums;
  private final int direction;

  // The open tile's sum, and what rounding has dropped from it.
  private final double[] sum = new double[4];
  private final double[] dropped = new double[4];

  Receiver(Medium medium, Heading incoming, Moments kinds, double[] sums, int direction) {
    this.sums = sums;
    this.direction = direction;
    this.medium = medium;
    this.incoming = incoming;
    wave = new StackWave(medium, incoming);
    kx = incoming.kRho(medium) * incoming.cosPhi();
    ky = incoming.kRho(medium) * incoming.sinPhi();
    electric = kinds.hasElectric();
    magnetic = kinds.hasMagnetic();
  }

  /**
   * Adds the moment that starts at an index, times a phase.
   *
   * @param masses for each complex part of a moment, the size of all that was added up to make it
   * @return the size that the term would have if nothing in it cancelled
   */
  double add(int layer, double z, double[] moments, int at, Complex phase, double[] masses) {
    StackWave.Profile unit = wave.at(layer, z);
    Complex tm = Complex.ZERO;
    Complex te = Complex.ZERO;
    double size = 0;
    if (electric) {
      tm = inPlane(moments, at, unit.eAlong(), unit.eUp());
      te = across(moments, at).times(unit.eAcross());
      size = size(masses, 0, unit.eAlong(), unit.eAcross(), unit.eUp());
    }
    if (magnetic) {
      int skip = electric ? 6 : 0;
      tm = tm.minus(across(moments, at + skip).times(unit.hAcross()));
      te = te.minus(inPlane(moments, at + skip, unit.hAlong(), unit.hUp()));
      size += size(masses, skip / 2, unit.hAlong(), unit.hAcross(), unit.hUp());
    }
    accumulate(0, tm.times(phase).times(-1)); // the incoming wave's θ̂ is the opposite one
    accumulate(2, te.times(phase));
    return size;
  }

  /** Adds the tile, whose centre is at x and y and whose sum has this error, to the direction's. */
  void close(double x, double y, double error) {
    double scale =
        medium.omega() * medium.permeability(incoming.origin(medium)).re() / (4 * Math.PI);
    Complex factor = new Complex(0, kx * x + ky * y).exp().timesI().times(scale);
    double phaseError = Math.ulp(1.0) * (1 + Math.abs(kx * x) + Math.abs(ky * y));
    int at = SUMS * direction;
    sums[at + 4] += scale * error;
    for (int i = 0; i < 4; i += 2) {
      Complex term = new Complex(sum[i] + dropped[i], sum[i + 1] + dropped[i + 1]).times(factor);
      sums[at + i] += term.re();
      sums[at + i + 1] += term.im();
      sums[at + 4] += phaseError * term.abs();
      sum[i] = sum[i + 1] = dropped[i] = dropped[i + 1] = 0;
    }
  }

  private Complex inPlane(double[] v, int at, Complex along, Complex up) {
    double cos = incoming.cosPhi();
    double sin = incoming.sinPhi();
    return new Complex(cos * v[at] + sin * v[at + 2], cos * v[at + 1] + sin * v[at + 3])
        .times(along)
        .plus(new Complex(v[at + 4], v[at + 5]).times(up));
  }

  private Complex across(double[] v, int at) {
    double cos = incoming.cosPhi();
    double sin = incoming.sinPhi();
    return new Complex(cos * v[at + 2] - sin * v[at], cos * v[at + 3] - sin * v[at + 1]);
  }

  private double size(double[] masses, int at, Complex along, Complex across, Complex up) {
    double cos = Math.abs(incoming.cosPhi());
    double sin = Math.abs(incoming.sinPhi());
    return (cos * masses[at] + sin * masses[at + 1]) * size(along)
        + (sin * masses[at] + cos * masses[at + 1]) * size(across)
        + masses[at + 2] * size(up);
  }

  private static double size(Complex value) {
    return Math.abs(value.re()) + Math.abs(value.im());
  }

  private void accumulate(int at, Complex term) {
    accumulate(at, term.re());
    accumulate(at + 1, term.im());
  }

  /** Knuth's sum of two numbers, with its exact error. */
  private void accumulate(int at, double term) {
    double total = sum[at] + term;
    double share = total - sum[at];
    dropped[at] += (sum[at] - (total - share)) + (term - share);
    sum[at] = total;
  }
}
