package org.layeredfmm.internal.freespace;

import static org.layeredfmm.internal.simd.ClosePairKernel.TERMS;

import org.layeredfmm.internal.expansion.SourceCloud;
import org.layeredfmm.internal.expansion.TargetCloud;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.simd.PairKernel;
import org.layeredfmm.model.Complex;

/**
 * One real {@link SingularSeries} times a factor, from one kind of moment to one kind of field. It
 * sums single pairs in double precision. One instance serves one thread.
 */
final class SingularTerm {
  /** The rounding error of one pair, with its share of the sum's. */
  private static final double ROUNDING = 1e-15;

  final SourceCloud sources;
  final TargetCloud targets;
  final double[] moments;
  final double[] fields;
  final boolean curl;
  final double wavenumber;
  final double[] series;
  final Complex factor;

  private final int errorPlace;
  private final double factorSize;
  private final Complex standingAtZero;

  /** With u = ikη·q/4π and v = ik·m/4π, E = dyad(u) − curl(v) and ηH = curl(u) + dyad(v). */
  SingularTerm(
      Complex k,
      Complex impedance,
      SingularSeries polynomials,
      FieldCoupling kinds,
      boolean imaginary,
      SourceCloud sources,
      TargetCloud targets) {
    this.sources = sources;
    this.targets = targets;
    moments = kinds.magneticSource() ? sources.magnetic : sources.electric;
    fields = kinds.magneticField() ? targets.magnetic : targets.electric;
    errorPlace = kinds.magneticField() ? 1 : 0;
    curl = kinds.magneticSource() != kinds.magneticField();
    wavenumber = k.abs();
    series = polynomials.coefficients(curl, imaginary);
    Complex material = kinds.magneticField() ? Complex.ONE.over(impedance) : impedance;
    Complex common =
        (curl ? Complex.real(kinds.magneticField() ? 1 : -1) : material.timesI().over(k))
            .times(1 / (4 * Math.PI));
    factor = imaginary ? common.timesI() : common;
    factorSize = factor.abs();
    standingAtZero =
        curl || imaginary
            ? Complex.ZERO
            : common.times(k.times(k).times(k)).timesI().times(2 / 3.0);
  }

  /** Adds the field of a source at a target and, if they are mutual, the other way round. */
  void addPair(int target, int source, boolean mutual) {
    double dx = targets.x[target] - sources.x[source];
    double dy = targets.y[target] - sources.y[source];
    double dz = targets.z[target] - sources.z[source];
    double square = dx * dx + dy * dy + dz * dz;
    if (square < PairKernel.COINCIDENT * PairKernel.COINCIDENT) {
      leaveOut(target, source);
      if (mutual) {
        leaveOut(source, target);
      }
      return;
    }
    double s = wavenumber * wavenumber * square;
    double p = 0;
    double q = 0;
    for (int term = TERMS - 1; term >= 0; term--) {
      p = p * s + series[term];
      q = q * s + series[TERMS + term];
    }
    double inverse = 1 / (square * square * Math.sqrt(square));
    double a = p * square * inverse;
    act(target, source, dx, dy, dz, a, q * inverse);
    if (mutual) {
      act(source, target, -dx, -dy, -dz, a, q * inverse);
    }
  }

  private void act(int target, int source, double dx, double dy, double dz, double a, double b) {
    double size = 0;
    for (int part = 0; part < 2; part++) {
      int at = 6 * source + part;
      int other = at ^ 1;
      double cross = (2 * part - 1) * factor.im();
      double vx = factor.re() * moments[at] + cross * moments[other];
      double vy = factor.re() * moments[at + 2] + cross * moments[other + 2];
      double vz = factor.re() * moments[at + 4] + cross * moments[other + 4];
      double radial = b * (dx * vx + dy * vy + dz * vz);
      double x = curl ? a * (dy * vz - dz * vy) : a * vx + dx * radial;
      double y = curl ? a * (dz * vx - dx * vz) : a * vy + dy * radial;
      double z = curl ? a * (dx * vy - dy * vx) : a * vz + dz * radial;
      fields[6 * target + part] += x;
      fields[6 * target + part + 2] += y;
      fields[6 * target + part + 4] += z;
      size += Math.abs(x) + Math.abs(y) + Math.abs(z);
    }
    targets.errors[2 * target + errorPlace] += ROUNDING * size;
  }

  /** A source has no field at its own position, so its standing wave is taken off there. */
  void leaveOut(int target, int source) {
    for (int part = 0; part < 6; part += 2) {
      double re = moments[6 * source + part];
      double im = moments[6 * source + part + 1];
      fields[6 * target + part] -= standingAtZero.re() * re - standingAtZero.im() * im;
      fields[6 * target + part + 1] -= standingAtZero.re() * im + standingAtZero.im() * re;
    }
  }

  /** Adds an error, apart from the factor, to a target. */
  void addError(int target, double error) {
    targets.addError(target, errorPlace, factorSize * error);
  }
}
