package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.NoConvergenceException;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;

class ScatteringTest {
  private static final Medium VACUUM = Stacks.normalized().layers(Stacks.AIR).build();
  private static final Medium GLASS =
      Stacks.normalized(0).layers(Stacks.AIR, Layer.of(2.25)).build();
  private static final double[] SPHERE_OF_DIRECTIONS = {
    0, 90, 180 - Math.toDegrees(Math.asin(1 / 1.5)), 180
  };
  private static final Complex GOLD = new Complex(-11.8, 1.2);
  private static final PlaneWave WAVE = new PlaneWave(150, 30, Complex.ONE, new Complex(0.3, 0.8));
  private static final Settings SETTINGS = Settings.defaults();

  /** Eighteen particles on both sides of z = 0. */
  private static final Points CLUSTER = cluster();

  @Test
  void theMomentsMeetTheirEquationsWhenSummedPairByPair() {
    double[] q =
        Scattering.of(GLASS, spheres(CLUSTER, 0.004, GOLD), SETTINGS).solve(WAVE).electric();
    double[] background = Scattering.planeWave(GLASS, WAVE, CLUSTER, FieldSet.E);
    GreenFunction green = new GreenFunction(GLASS);
    double square = 0;
    for (int i = 0; i < CLUSTER.size(); i++) {
      double host = CLUSTER.z(i) > 0 ? 1 : 2.25;
      Complex inverse =
          GOLD.plus(2 * host)
              .over(GOLD.plus(-host).times(3 * 0.004 * host))
              .minus(new Complex(0, 8 * Math.sqrt(host) / (6 * Math.PI)));
      Complex[] residual = new Complex[3];
      for (int a = 0; a < 3; a++) {
        residual[a] =
            entry(background, i, a).minus(entry(q, i, a).times(inverse).timesI().times(0.5));
      }
      for (int j = 0; j < CLUSTER.size(); j++) {
        Complex[][] pair = green.matrix(position(i), position(j));
        for (int ab = 0; ab < 9; ab++) {
          residual[ab / 3] = residual[ab / 3].plus(pair[ab / 3][ab % 3].times(entry(q, j, ab % 3)));
        }
      }
      square += Arrays.stream(residual).mapToDouble(r -> r.abs() * r.abs()).sum();
    }
    assertEquals(0, Math.sqrt(square / Arrays.stream(background).map(v -> v * v).sum()), 1e-6);
  }

  @Test
  void whatIsExtinguishedIsAbsorbedOrRadiated() {
    InducedMoments induced =
        Scattering.of(GLASS, spheres(CLUSTER, 0.004, GOLD), SETTINGS).solve(WAVE);
    ScatteringSummary summary = induced.summary();
    double radiated =
        Patterns.power(GLASS, CLUSTER, Moments.electric(induced.electric()), SPHERE_OF_DIRECTIONS);
    assertTrue(Math.min(radiated, summary.absorbedPower()) > 0.05 * summary.extinguishedPower());
    assertEquals(1, (radiated + summary.absorbedPower()) / summary.extinguishedPower(), 1e-6);
    assertEquals(List.of(), summary.warnings());
  }

  /** Here the power is a millionth of |q| |E|, so the residual alone would swamp it. */
  @Test
  void faintLosslessScattererKeepsTheDigitsOfItsPower() {
    Points points = ball(8, 0.005);
    Particles particles = spheres(points, Math.pow(0.005 / 4, 3), Complex.real(6));
    InducedMoments induced = Scattering.of(VACUUM, particles, SETTINGS).solve(WAVE);
    double radiated = Patterns.power(VACUUM, points, Moments.electric(induced.electric()), 0, 180);
    assertEquals(0, induced.summary().absorbedPower());
    assertEquals(1, induced.summary().extinguishedPower() / radiated, 1e-6);
  }

  @Test
  void sourceAndReceiverMayChangePlaces() {
    Scattering scattering = Scattering.of(GLASS, spheres(CLUSTER, 0.004, GOLD), SETTINGS);
    double[][] directions = {{40, 10}, {115, 250}};
    Complex[] amplitudes = new Complex[2];
    for (int i = 0; i < 2; i++) {
      double[] from = directions[i];
      double[] to = directions[1 - i];
      PlaneWave wave = new PlaneWave(180 - from[0], from[1] + 180, Complex.ZERO, Complex.ONE);
      Moments q = Moments.electric(scattering.solve(wave).electric());
      double[] f =
          Patterns.of(GLASS, CLUSTER, q, new double[] {to[0]}, new double[] {to[1]}).amplitudes();
      amplitudes[i] = new Complex(f[0], f[1]);
    }
    assertEquals(0, amplitudes[0].over(amplitudes[1]).plus(-1).abs(), 1e-5);
  }

  /**
   * Mie's series gives Q_ext = 0.48237 for ka = 1 and the index 1.5 + 0.1i. The staircase leaves an
   * error of the first order in the pitch, which changes sign near ten cells across.
   */
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16})
  void sphereConvergesToMiesCrossSection(int across) {
    double radius = 0.5;
    double volume = 4 * Math.PI / 3 * Math.pow(radius, 3) / ball(across, 1).size();
    Points points = ball(across, Math.cbrt(volume) * across / 2);
    Particles cells = spheres(points, volume, new Complex(2.24, 0.3));
    ScatteringSummary summary =
        Scattering.of(VACUUM, cells, SETTINGS.withTolerance(1e-4)).solve(WAVE).summary();
    double efficiency =
        summary.extinctionCrossSection().orElseThrow() / (Math.PI * radius * radius);
    assertEquals(1, efficiency / 0.48237, 0.25 / across);
  }

  @Test
  void anEmitterOverMirrorHasThePurcellFactorOfItsImage() {
    Medium mirror = Stacks.normalized(0).layers(Stacks.AIR, Layer.pec()).build();
    Points none = Points.of(new double[0], new double[0], new double[0]);
    Scattering bare = Scattering.of(mirror, spheres(none, 1, GOLD), SETTINGS);
    double x = 2 * 2 * 0.3;
    double image = 3 * (Math.sin(x) / (x * x * x) - Math.cos(x) / (x * x));
    double[] vertical = {0, 0, 0, 0, 0.6, 0.8};
    Points at = point(0, 0, 0.3);
    ScatteringSummary electric = bare.solve(at, Moments.electric(vertical)).summary();
    ScatteringSummary magnetic = bare.solve(at, Moments.magnetic(vertical)).summary();
    assertEquals(1 + image, electric.purcellFactor().orElseThrow(), 1e-9);
    assertEquals(1 - image, magnetic.purcellFactor().orElseThrow(), 1e-9);

    ScatteringSummary touching = bare.solve(point(0, 0, 0), Moments.electric(vertical)).summary();
    assertTrue(touching.purcellFactor().isEmpty());
    assertTrue(touching.warnings().get(0).contains("lies on an interface"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAnEmitterGivesIsAbsorbedOrRadiated(boolean linear) {
    double[] q =
        linear ? new double[] {1, 2, 0, 0, -0.5, -1} : new double[] {1, 0, 0, 1, 0.5, -0.2};
    double[] m = linear ? new double[] {0, 0, -2, 1, 0, 0} : new double[] {0.3, 0.4, -1, 0, 0, 0.7};
    InducedMoments induced =
        Scattering.of(GLASS, spheres(CLUSTER, 0.004, GOLD), SETTINGS)
            .solve(point(-0.2, 0.1, 0.15), Moments.of(q, m));
    int n = CLUSTER.size();
    Points all =
        Points.of(
            IntStream.rangeClosed(0, n).mapToDouble(i -> i < n ? CLUSTER.x(i) : -0.2).toArray(),
            IntStream.rangeClosed(0, n).mapToDouble(i -> i < n ? CLUSTER.y(i) : 0.1).toArray(),
            IntStream.rangeClosed(0, n).mapToDouble(i -> i < n ? CLUSTER.z(i) : 0.15).toArray());
    Moments currents = Moments.of(joined(induced.electric(), q), joined(new double[6 * n], m));
    double given =
        Patterns.power(GLASS, all, currents, SPHERE_OF_DIRECTIONS)
            + induced.summary().absorbedPower();
    double alone = Patterns.power(VACUUM, point(0, 0, 0), Moments.of(q, m), 0, 180);
    assertEquals(1, induced.summary().purcellFactor().orElseThrow() * alone / given, 1e-6);
  }

  @Test
  void theEngineeringConventionConjugatesTheMomentsAndKeepsThePowers() {
    Medium free = Stacks.normalized().convention(Convention.ENGINEERING).layers(Stacks.AIR).build();
    PlaneWave conjugate = new PlaneWave(150, 30, WAVE.te(), WAVE.tm().conjugate());
    InducedMoments one = Scattering.of(VACUUM, spheres(CLUSTER, 0.004, GOLD), SETTINGS).solve(WAVE);
    InducedMoments other =
        Scattering.of(free, spheres(CLUSTER, 0.004, GOLD.conjugate()), SETTINGS).solve(conjugate);
    assertArrayEquals(conjugated(one.electric()), other.electric(), 1e-12);
    assertEquals(one.summary().extinguishedPower(), other.summary().extinguishedPower(), 1e-12);
    assertEquals(one.summary().absorbedPower(), other.summary().absorbedPower(), 1e-12);
    double[] angle = {70};
    assertArrayEquals(
        conjugated(
            Patterns.of(VACUUM, CLUSTER, Moments.electric(one.electric()), angle, angle)
                .amplitudes()),
        Patterns.of(free, CLUSTER, Moments.electric(other.electric()), angle, angle).amplitudes(),
        1e-12);
  }

  @Test
  void loneParticleHasItsPolarizabilityAndOneOfItsLayersMaterialHasNone() {
    Points at = point(0, 0, 0);
    PlaneWave wave = new PlaneWave(0, 0, Complex.ZERO, Complex.ONE);
    Particles given = Particles.ofPolarizabilities(at, new double[] {0.01, 0.02});
    InducedMoments induced = Scattering.of(VACUUM, given, SETTINGS).solve(wave);
    assertArrayEquals(new double[] {0.04, -0.02, 0, 0, 0, 0}, induced.electric(), 1e-15);
    assertEquals(2 * 0.02, induced.summary().extinctionCrossSection().orElseThrow(), 1e-15);
    assertEquals(
        2 * 0.02 - 16 * 5e-4 / (6 * Math.PI),
        induced.summary().absorptionCrossSection().orElseThrow(),
        1e-15);
    Particles invisible = spheres(CLUSTER, 0.004, Complex.ONE);
    double[] none = Scattering.of(VACUUM, invisible, SETTINGS).solve(wave).electric();
    assertArrayEquals(new double[6 * CLUSTER.size()], none, 0);
  }

  @Test
  void noConvergenceGivesTheHistoryAndNoResult() {
    List<String> stages = new ArrayList<>();
    Scattering scattering =
        Scattering.of(VACUUM, spheres(CLUSTER, 0.004, GOLD), SETTINGS)
            .withMaxIterations(3)
            .withProgress((stage, fraction) -> stages.add(stage));
    NoConvergenceException failure =
        assertThrows(NoConvergenceException.class, () -> scattering.solve(WAVE));
    assertEquals(3, failure.residualHistory().size());
    assertTrue(failure.getMessage().matches("no convergence.* 1: .* 3: .*"), failure.getMessage());
    assertTrue(stages.stream().anyMatch(stage -> stage.startsWith("iteration 2, residual ")));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 1, particle 1: volume is 0.0",
    "0.5, NaN, 1, particle 1: volume is NaN",
    "0.5, 1, -1, 'particle 1: epsilon has the imaginary part -1.0, which is gain'",
    "0, 1, 1, particle 1: z = 0.0 lies on an interface",
    "-1, 1, 1, particle 1: z = -1.0 lies inside the perfect conductor",
    "1, 1, 1, particle 0 and particle 1 coincide"
  })
  void badParticlesAreRefusedByName(double z, double volume, double loss, String expected) {
    Points points = Points.of(new double[] {0, -0.0}, new double[2], new double[] {1, z});
    Particles particles =
        Particles.ofSpheres(points, new double[] {1, volume}, new double[] {2, 0, 2, loss});
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> Scattering.of(Stacks.named("circuit-board"), particles, SETTINGS))
            .getMessage();
    assertTrue(message.startsWith(expected), message);
  }

  private static Points cluster() {
    Random random = new Random(1);
    double[][] axes = new double[3][18];
    for (int i = 0; i < 18; i++) {
      int[] cell = {i % 3, i / 3 % 3, i / 9};
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][i] = 0.25 * (cell[axis] + random.nextDouble(-0.05, 0.05));
      }
      axes[2][i] -= 0.125;
    }
    return Points.of(axes[0], axes[1], axes[2]);
  }

  /** The centres of the cells of a cubic lattice that lie in a ball. */
  private static Points ball(int across, double radius) {
    List<double[]> inside = new ArrayList<>();
    for (int i = 0; i < across * across * across; i++) {
      double[] centre =
          IntStream.of(i % across, i / across % across, i / across / across)
              .mapToDouble(cell -> (2.0 * cell + 1) / across - 1)
              .toArray();
      if (Arrays.stream(centre).map(v -> v * v).sum() <= 1) {
        inside.add(centre);
      }
    }
    return Points.of(
        inside.stream().mapToDouble(p -> radius * p[0]).toArray(),
        inside.stream().mapToDouble(p -> radius * p[1]).toArray(),
        inside.stream().mapToDouble(p -> radius * p[2]).toArray());
  }

  private static Particles spheres(Points points, double volume, Complex epsilon) {
    double[] volumes = new double[points.size()];
    double[] epsilons = new double[2 * points.size()];
    Arrays.fill(volumes, volume);
    Arrays.setAll(epsilons, i -> i % 2 == 0 ? epsilon.re() : epsilon.im());
    return Particles.ofSpheres(points, volumes, epsilons);
  }

  private static Points point(double x, double y, double z) {
    return Points.of(new double[] {x}, new double[] {y}, new double[] {z});
  }

  private static double[] position(int i) {
    return new double[] {CLUSTER.x(i), CLUSTER.y(i), CLUSTER.z(i)};
  }

  private static Complex entry(double[] vectors, int point, int axis) {
    return new Complex(vectors[6 * point + 2 * axis], vectors[6 * point + 2 * axis + 1]);
  }

  private static double[] joined(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  private static double[] conjugated(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> i % 2 == 0 ? values[i] : -values[i])
        .toArray();
  }
}
