package org.layeredfmm.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.Scattering;
import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;

/**
 * An iteration of the scattering solver beside an application of a plan, for glass beads on a
 * coated substrate. They lie near the points of a square lattice, a tenth of a wavelength apart.
 */
public final class ScatteringBenchmark {
  private static final double SPACING = 0.1;
  private static final double RADIUS = 0.015;
  private static final int ROUNDS = 2;
  private static final PlaneWave LIGHT = new PlaneWave(150, 0, Complex.ONE, Complex.ZERO);

  private ScatteringBenchmark() {}

  /** Takes the number of beads, such as 1e5. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    Medium substrate =
        Medium.builder()
            .units(Units.NORMALIZED)
            .wavelength(1)
            .interfaces(0, -0.15)
            .layers(Layer.of(1), Layer.of(4), Layer.of(2.1))
            .build();
    Particles beads = beads((int) Math.sqrt(Double.parseDouble(arguments[0])));
    Settings settings = Settings.defaults().withTolerance(1e-4).withThreads(1);
    Scattering scattering = Scattering.of(substrate, beads, settings);
    Moments induced = Moments.electric(scattering.solve(LIGHT).electric());
    Plan plan =
        LayeredFmm.plan(substrate, beads.points(), CoupledDipoles.productSettings(settings));
    System.out.printf("a plan's first application: %.2f s%n%n", seconds(plan, induced));
    System.out.println(
        "| iterations | solve, s | for each iteration, s | a plan's application, s |");
    System.out.println("|---|---|---|---|");
    for (int round = 0; round < ROUNDS; round++) {
      InducedMoments again = scattering.solve(LIGHT);
      int iterations = again.summary().iterations();
      double seconds = again.summary().solveSeconds();
      System.out.printf(
          "| %d | %.1f | %.2f | %.2f |%n",
          iterations, seconds, seconds / iterations, seconds(plan, induced));
    }
  }

  private static double seconds(Plan plan, Moments moments) {
    return plan.apply(moments).statistics().solveSeconds();
  }

  private static Particles beads(int row) {
    Random random = new Random(1);
    double[][] at = new double[3][row * row];
    Arrays.setAll(at[0], i -> SPACING * (i % row + random.nextDouble(-0.3, 0.3)));
    Arrays.setAll(at[1], i -> SPACING * (Math.floorDiv(i, row) + random.nextDouble(-0.3, 0.3)));
    Arrays.fill(at[2], 2 * RADIUS);
    double[] volumes = new double[row * row];
    Arrays.fill(volumes, 4 * Math.PI / 3 * RADIUS * RADIUS * RADIUS);
    double[] epsilons = new double[2 * row * row];
    Arrays.setAll(epsilons, part -> part % 2 == 0 ? 2.25 : 0);
    return Particles.ofSpheres(Points.of(at[0], at[1], at[2]), volumes, epsilons);
  }
}
