package org.layeredfmm.internal.paths;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.cache.Interruption;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;

/** The radial functions that some waves add up to at the separations of a {@link Span}. */
final class WaveProbes {
  /**
   * @param values by separation and function, as re and im
   * @param magnitudes by separation and coupling: the sum of the terms' sizes
   */
  record Sums(double[] values, double[] magnitudes) {
    void add(Sums other) {
      Arrays.setAll(values, i -> values[i] + other.values[i]);
      Arrays.setAll(magnitudes, i -> magnitudes[i] + other.magnitudes[i]);
    }
  }

  /** The relative error of a term, to which every eight radians of its phase add as much again. */
  private static final double ROUNDING = 1e-15;

  final Span span;
  final List<FieldCoupling> couplings;
  private final WavePaths paths;
  private final int width;
  private final double[] roundings;

  WaveProbes(WavePaths paths, Span span) {
    this.paths = paths;
    this.span = span;
    couplings = paths.functions.couplings();
    width = 2 * paths.functions.count();
    roundings =
        span.separations().stream()
            .mapToDouble(at -> at.rho() + Span.height(at))
            .map(distance -> ROUNDING * (4 + paths.wavenumberBound(distance) * distance / 8))
            .toArray();
  }

  int count() {
    return span.separations().size();
  }

  Sums sum(List<CylindricalWave> waves) {
    Interruption.check();
    Integrand integrand =
        new Integrand(
            paths.medium,
            paths.targetLayer,
            paths.sourceLayer,
            paths.functions,
            CylindricalWave.asNodes(waves));
    Sums sums = new Sums(new double[count() * width], new double[count() * couplings.size()]);
    double[] terms = new double[width];
    double[] sizes = new double[2 * couplings.size()];
    for (int node = 0; node < waves.size(); node++) {
      CylindricalWave wave = waves.get(node);
      for (int at = 0; at < count(); at++) {
        Separation separation = span.separations().get(at);
        if (isExtinct(wave, separation)) {
          continue;
        }
        Complex vertical =
            wave.targetKz()
                .times(separation.targetHeight())
                .plus(wave.sourceKz().times(separation.sourceHeight()))
                .timesI()
                .exp();
        integrand.terms(node, separation.rho(), vertical.re(), vertical.im(), terms, 0);
        integrand.magnitudes(vertical.abs(), terms, 0, sizes);
        for (int j = 0; j < width; j++) {
          sums.values[at * width + j] += terms[j];
        }
        for (int group = 0; group < sizes.length; group++) {
          sums.magnitudes[at * couplings.size() + group / 2] += sizes[group];
        }
      }
    }
    return sums;
  }

  private static boolean isExtinct(CylindricalWave wave, Separation separation) {
    return wave.kind() != Bessel.Kind.J
        && Math.abs(wave.kRho().im()) * separation.rho() > Sommerfeld.EXTINCT;
  }

  /** The 1-norm of a coupling's functions at a separation, less other values from an offset on. */
  double distance(Sums sums, int at, int coupling, double[] others, int offset) {
    int first = 0;
    for (int before = 0; before < coupling; before++) {
      first += 2 * couplings.get(before).functionCount();
    }
    double sum = 0;
    for (int j = first; j < first + 2 * couplings.get(coupling).functionCount(); j++) {
      sum += Math.abs(sums.values[at * width + j] - others[offset + j]);
    }
    return sum;
  }

  double size(Sums sums, int at, int coupling) {
    return distance(sums, at, coupling, new double[width], 0);
  }

  /** The error allowed: a share of the field itself, and what rounding leaves anyway. */
  double allowed(Sums sums, int at, int coupling, double tolerance) {
    return tolerance * size(sums, at, coupling) + rounding(sums, at, coupling);
  }

  double rounding(Sums sums, int at, int coupling) {
    return roundings[at] * sums.magnitudes[at * couplings.size() + coupling] + Sommerfeld.UNDERFLOW;
  }

  /** By separation and coupling: the errors allowed at the span's tolerance. */
  double[] allowance(Sums whole) {
    double[] allowed = new double[whole.magnitudes.length];
    Arrays.setAll(
        allowed, i -> allowed(whole, i / couplings.size(), i % couplings.size(), span.tolerance()));
    return allowed;
  }

  /** Whether two sums agree to a share of an allowance. Not so if any is NaN. */
  boolean agree(Sums first, Sums second, double[] allowance, double share) {
    for (int i = 0; i < allowance.length; i++) {
      int at = i / couplings.size();
      int coupling = i % couplings.size();
      double allowed = share * allowance[i] + rounding(second, at, coupling);
      if (!(distance(first, at, coupling, second.values, at * width) <= allowed)) {
        return false;
      }
    }
    return true;
  }
}
