package org.layeredfmm.internal.near;

import static org.layeredfmm.internal.simd.ChebyshevKernel.FUNCTIONS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Integrand;
import org.layeredfmm.internal.green.RadialFunctions;
import org.layeredfmm.internal.green.Separation;
import org.layeredfmm.internal.green.Sommerfeld;

/**
 * The functions F of {@code PolarKernel} on a grid of a polar chart, by quadrature. With s = ρ/R
 * and the radial functions f of {@link FieldCoupling}, they are a power of R times
 *
 * <pre>f₀ − f₁,   2f₁/s²,   f₂/s,   f₃/s,   f₄</pre>
 */
final class PolarSamples {
  /** At each R, one rule serves the flat directions below this c, and one the steep ones. */
  private static final double STEEP = 0.35;

  private final RadialFunctions functions;

  /** By coupling: [R][c][w][function]. */
  private final double[][] values;

  /** R at each point. */
  private final double[] distances;

  /** By group of {@link RadialFunctions}: the size of its field at each point. */
  private final double[][] sizes;

  PolarSamples(
      Sommerfeld sommerfeld,
      RadialFunctions functions,
      PolarChart chart,
      double[][] coordinates,
      double tolerance) {
    this.functions = functions;
    double[] cosines = coordinates[1];
    double[] shares = coordinates[2];
    values =
        new double[functions.couplings().size()]
            [coordinates[0].length * cosines.length * shares.length * FUNCTIONS];
    distances = new double[values[0].length / FUNCTIONS];
    sizes = new double[functions.groupCount()][distances.length];
    for (int i = 0; i < coordinates[0].length; i++) {
      double radius = coordinates[0][i];
      for (boolean steep : new boolean[] {false, true}) {
        int[] band =
            IntStream.range(0, cosines.length).filter(j -> (cosines[j] > STEEP) == steep).toArray();
        if (band.length == 0) {
          continue;
        }
        List<Separation> extremes = new ArrayList<>();
        for (int j : new int[] {band[0], band[band.length - 1]}) {
          extremes.add(chart.separation(radius, cosines[j], 0));
          extremes.add(chart.separation(radius, cosines[j], 1));
        }
        Integrand integrand =
            new Integrand(
                chart.component(),
                functions,
                sommerfeld.rule(
                    chart.component(),
                    functions,
                    extremes.stream().distinct().toList(),
                    tolerance));
        for (int j : band) {
          for (int l = 0; l < shares.length; l++) {
            Separation separation = chart.separation(radius, cosines[j], shares[l]);
            store(
                (i * cosines.length + j) * shares.length + l,
                integrand.integrate(separation),
                chart.distance(radius),
                separation.rho());
          }
        }
      }
    }
  }

  private void store(int point, double[] radial, double r, double rho) {
    double[] ofGroups = new double[sizes.length];
    functions.groupSizes(radial, 0, ofGroups);
    distances[point] = r;
    double s = rho / r;
    for (int c = 0, from = 0; c < values.length; c++) {
      FieldCoupling coupling = functions.couplings().get(c);
      for (int part = 0; part < 2; part++) {
        int to = FUNCTIONS * point + part;
        values[c][to] = radial[from + part] - radial[from + 2 + part];
        values[c][to + 2] = radial[from + 2 + part] * 2 / (s * s);
        values[c][to + 4] = radial[from + 4 + part] / s;
        values[c][to + 6] = radial[from + 6 + part] / s;
        values[c][to + 8] = coupling.isCrossed() ? 0 : radial[from + 8 + part];
      }
      sizes[2 * c][point] = ofGroups[2 * c];
      // A crossed field of a vertical dipole vanishes with s, and so does its error.
      sizes[2 * c + 1][point] = ofGroups[2 * c + 1] / (coupling.isCrossed() ? s : 1);
      from += 2 * coupling.functionCount();
    }
  }

  /** A coupling's functions, each times R to the power of its group. */
  double[] values(int coupling, int[] powers) {
    double[] scaled = new double[values[coupling].length];
    Arrays.setAll(
        scaled,
        at ->
            values[coupling][at]
                * raised(at / FUNCTIONS, powers[2 * coupling + group(at % FUNCTIONS)]));
    return scaled;
  }

  /**
   * Whether one of a coupling's ten real functions acts on the horizontal dipole (0) or not (1).
   */
  static int group(int function) {
    return function < 2 * FieldCoupling.FIRST_VERTICAL ? 0 : 1;
  }

  /** The sizes of a group's field times a power of R. */
  DoubleSummaryStatistics sizes(int group, int power) {
    return IntStream.range(0, distances.length)
        .mapToDouble(point -> sizes[group][point] * raised(point, power))
        .summaryStatistics();
  }

  private double raised(int point, int power) {
    double product = 1;
    for (int i = 0; i < power; i++) {
      product *= distances[point];
    }
    return product;
  }
}
