package org.layeredfmm.internal.paths;

import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.green.CylindricalWave;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Norms;
import org.layeredfmm.internal.stack.Separation;

/** Cylindrical waves that add up to a term of the field, and how much each of them matters. */
public final class WaveRule {
  /** The norms of the radial functions are about this many times a dipole's field. */
  private static final double NORM_OVER_FIELD = 3;

  /** Terms that cancel by less than this factor cost no more digits than any other rule's. */
  private static final double USUAL_CANCELLATION = 1e4;

  private final List<CylindricalWave> waves;
  private final List<FieldCoupling> couplings;
  private final double tolerance;

  /** The horizontal distances of the probes, ascending. */
  private final double[] distances;

  /** By distance and coupling, at the worst heights: the field, and what rounding adds to it. */
  private final double[][] fields;

  private final double[][] roundings;

  /** By wave and distance: its largest term from there on, over the error allowed. */
  private final double[][] significances;

  /** The least distance from which on the terms do not cancel too much. */
  private double soundFrom;

  WaveRule(WaveProbes probes, List<CylindricalWave> waves) {
    this.waves = waves;
    couplings = probes.couplings;
    tolerance = probes.span.tolerance();
    List<Separation> separations = probes.span.separations();
    distances = separations.stream().mapToDouble(Separation::rho).distinct().sorted().toArray();
    int[] places =
        separations.stream().mapToInt(at -> Arrays.binarySearch(distances, at.rho())).toArray();
    fields = new double[distances.length][couplings.size()];
    roundings = new double[distances.length][couplings.size()];
    WaveProbes.Sums whole = probes.sum(waves);
    measure(probes, whole, places);
    double[] allowance = probes.allowance(whole);
    significances = new double[waves.size()][distances.length];
    for (int wave = 0; wave < waves.size(); wave++) {
      double[] terms = probes.sum(List.of(waves.get(wave))).magnitudes();
      for (int i = 0; i < terms.length; i++) {
        for (int place = 0; place <= places[i / couplings.size()]; place++) {
          significances[wave][place] =
              Math.max(significances[wave][place], terms[i] / allowance[i]);
        }
      }
    }
  }

  private void measure(WaveProbes probes, WaveProbes.Sums whole, int[] places) {
    for (int at = 0; at < places.length; at++) {
      int place = places[at];
      for (int c = 0; c < couplings.size(); c++) {
        double size = probes.size(whole, at, c);
        double rounding = probes.rounding(whole, at, c);
        fields[place][c] = Math.max(fields[place][c], size / NORM_OVER_FIELD);
        roundings[place][c] = Math.max(roundings[place][c], rounding / NORM_OVER_FIELD);
        if (rounding > tolerance * size + 2 * Sommerfeld.UNDERFLOW
            && whole.magnitudes()[at * couplings.size() + c] > USUAL_CANCELLATION * size
            && place < distances.length / 2) {
          soundFrom = Math.max(soundFrom, distances[place + 1]);
        }
      }
    }
  }

  public List<CylindricalWave> waves() {
    return waves;
  }

  /** Whether rounding spares the rule from a horizontal distance on. */
  public boolean isSound(double distance) {
    return distance >= soundFrom;
  }

  /** A wave's largest term from a horizontal distance on, over the error that is allowed. */
  public double significance(int wave, double distance) {
    return significances[wave][place(distance)];
  }

  /**
   * Adds, in squares, the errors of E and of H that two moments leave at a horizontal distance.
   *
   * @param share the error apart from rounding, relative to their field
   */
  public void addErrors(
      double distance, double share, double electric, double magnetic, double[] errors, int at) {
    int near = place(distance);
    int far = Math.min(near + 1, distances.length - 1);
    double along =
        near == far
            ? 0
            : Math.max(0, distance - distances[near]) / (distances[far] - distances[near]);
    for (int c = 0; c < couplings.size(); c++) {
      double first = share * fields[near][c] + roundings[near][c];
      double second = share * fields[far][c] + roundings[far][c];
      // Exact for a wave that dies out.
      double error = first * StrictMath.pow(second / first, along);
      FieldCoupling coupling = couplings.get(c);
      int entry = at + (coupling.magneticField() ? 1 : 0);
      errors[entry] =
          Norms.add(errors[entry], error * (coupling.magneticSource() ? magnetic : electric));
    }
  }

  /** The last of the probes' distances that is not beyond this one, or else the first. */
  private int place(double distance) {
    int found = Arrays.binarySearch(distances, distance);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
