package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

class FarFieldTest {
  private static final Medium VACUUM = Stacks.normalized().layers(Stacks.AIR).build();

  private final Random random = new Random(1);

  /** The Green's function at r, 2r and 4r, with the terms in 1/r and 1/r² taken out. */
  @ParameterizedTest
  @ValueSource(doubles = {20, -50, 165})
  void itIsTheLimitOfTheGreensFunction(double theta) {
    Medium medium = Stacks.named("permeable");
    double[] source = {0.1, -0.2, -0.15};
    double[] s = random.doubles(12, -1, 1).toArray();
    Moments moments = Moments.of(Arrays.copyOf(s, 6), Arrays.copyOfRange(s, 6, 12));
    double sin = Math.sin(Math.toRadians(theta));
    double cos = Math.cos(Math.toRadians(theta));
    double[][] frame = {{cos * 0.6, cos * 0.8, -sin}, {-0.8, 0.6, 0}};
    Complex k = medium.wavenumber(cos > 0 ? 0 : 2);
    Complex[] limit = {Complex.ZERO, Complex.ZERO};
    GreenFunction green = new GreenFunction(medium);
    for (double[] term : new double[][] {{200, 1 / 3.0}, {400, -2}, {800, 8 / 3.0}}) {
      double r = term[0];
      Complex[][] matrix =
          green.matrix(new double[] {r * sin * 0.6, r * sin * 0.8, r * cos}, source);
      Complex weight = k.timesI().times(-r).exp().times(r * term[1]);
      for (int i = 0; i < 36; i++) {
        int axis = i / 6 % 3;
        Complex field = matrix[axis][i % 6].times(new Complex(s[2 * (i % 6)], s[2 * (i % 6) + 1]));
        limit[i / 18] = limit[i / 18].plus(field.times(weight).times(frame[i / 18][axis]));
      }
    }
    Points at = Points.of(new double[] {0.1}, new double[] {-0.2}, new double[] {-0.15});
    double[] phi = {Math.toDegrees(Math.atan2(0.8, 0.6))};
    assertArrayEquals(
        new double[] {limit[0].re(), limit[0].im(), limit[1].re(), limit[1].im()},
        Patterns.of(medium, at, moments, new double[] {theta}, phi).amplitudes(),
        1e-4 * limit[0].abs());
  }

  /** Compact, wide, long, tall, in a metal, and in two distant clusters. */
  @ParameterizedTest
  @CsvSource({
    "waveguide, 0.1, 0.1, 0.2, -0.1, 0",
    "waveguide, 12, 9, 0.01, 0, 0",
    "waveguide, 90, 0, 0.1, -0.35, 0",
    "waveguide, 0.02, 0.02, 12, -6, 0",
    "silver-film, 1e-7, 0, 1e-7, -7e-8, 0",
    "waveguide, 0.05, 0.05, 0, 0.1, 3000"
  })
  void theFastSumAgreesWithReciprocityPairByPair(
      String name, double length, double width, double height, double bottom, double gap) {
    Medium medium = Stacks.named(name);
    int count = 3000;
    double[] x = random.doubles(count).map(u -> length * u + gap * random.nextInt(2)).toArray();
    double[] y = random.doubles(count).map(u -> width * u).toArray();
    double[] z = random.doubles(count).map(u -> bottom + height * u).toArray();
    Points points = Points.of(x, y, z);
    double[] q = random.doubles(6L * count, -1, 1).toArray();
    double[] m = random.doubles(6L * count, -1, 1).map(u -> u * medium.impedance(0).re()).toArray();
    double[] theta = random.doubles(1500, 0, 180).toArray();
    double[] phi = random.doubles(1500, 0, 360).toArray();
    FarField far = Patterns.of(medium, points, Moments.of(q, m), theta, phi);
    double[] found = far.amplitudes();
    double typical = Math.sqrt(Arrays.stream(found).map(v -> v * v).average().orElseThrow());
    for (int i = 0; i < 12; i++) {
      boolean te = i % 2 == 1;
      PlaneWave wave =
          new PlaneWave(
              180 - theta[i], phi[i] + 180, Complex.real(te ? -1 : 0), Complex.real(te ? 0 : 1));
      Complex expected =
          dot(q, Scattering.planeWave(medium, wave, points, FieldSet.E))
              .minus(dot(m, Scattering.planeWave(medium, wave, points, FieldSet.H)))
              .timesI()
              .times(medium.omega() * medium.permeability(0).re() / (4 * Math.PI));
      int at = 4 * i + (te ? 2 : 0);
      assertEquals(0, new Complex(found[at], found[at + 1]).minus(expected).abs() / typical, 2e-10);
    }
    assertEquals(List.of(), far.warnings());
    Settings oneThread = Settings.defaults().withThreads(1);
    assertArrayEquals(
        found,
        Scattering.farField(medium, points, Moments.of(q, m), theta, phi, oneThread, Progress.NONE)
            .amplitudes());
  }

  /** The pieces of a loop cancel to ka, and F·φ̂ = (ωμ I a / 2) J₁(ka sin θ). */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-8, 1e-13})
  void smallLoopIsRightOrSaysThatItIsNot(double radius) {
    int count = 20_000;
    double[] x = new double[count];
    double[] y = new double[count];
    double[] q = new double[6 * count];
    for (int i = 0; i < count; i++) {
      double angle = 2 * Math.PI * i / count;
      x[i] = radius * Math.cos(angle);
      y[i] = radius * Math.sin(angle);
      q[6 * i] = -y[i] * 2 * Math.PI / count;
      q[6 * i + 2] = x[i] * 2 * Math.PI / count;
    }
    double[] theta = random.doubles(200, 30, 150).toArray();
    double[] phi = random.doubles(200, 0, 360).toArray();
    FarField far =
        Patterns.of(VACUUM, Points.of(x, y, new double[count]), Moments.electric(q), theta, phi);
    double worst = 0;
    for (int i = 0; i < theta.length; i++) {
      double argument = 2 * radius * Math.sin(Math.toRadians(theta[i]));
      double expected = radius * argument / 2 * (1 - argument * argument / 8);
      double[] f = far.amplitudes();
      double error = Math.hypot(Math.hypot(f[4 * i], f[4 * i + 1]), f[4 * i + 3]);
      worst = Math.max(worst, Math.hypot(error, f[4 * i + 2] - expected) / expected);
    }
    assertTrue(worst <= 10 * far.estimatedError(), worst + " " + far.estimatedError());
    assertEquals(radius > 1e-10, far.warnings().isEmpty());
    assertEquals(radius > 1e-10, worst < 1e-6);
  }

  @Test
  void theHorizonHasTheLimitOfItsNeighbours() {
    Points at = Points.of(new double[1], new double[1], new double[] {0.3});
    Moments vertical = Moments.electric(new double[] {0, 0, 0, 0, 1, 0});
    double free = -2 / (4 * Math.PI);
    Medium mirror = Stacks.normalized(0).layers(Stacks.AIR, Layer.pec()).build();
    Medium lid = Stacks.normalized(1).layers(Layer.pec(), Stacks.AIR).build();
    Medium glass = Stacks.normalized(0).layers(Stacks.AIR, Layer.of(2.25)).build();
    Medium[] media = {VACUUM, mirror, lid, glass};
    double[] expected = {free, 2 * free, 2 * free, 0};
    for (int i = 0; i < media.length; i++) {
      assertArrayEquals(
          new double[] {0, expected[i], 0, 0},
          Patterns.of(media[i], at, vertical, new double[] {90}, new double[1]).amplitudes(),
          1e-15);
    }
  }

  @Test
  void directionIntoLossIsRefused() {
    Points at = Points.of(new double[1], new double[1], new double[1]);
    Moments moments = Moments.electric(new double[6]);
    double[] theta = {10, 91};
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> Patterns.of(Stacks.named("copper-board"), at, moments, theta, new double[2]))
            .getMessage();
    assertTrue(message.startsWith("direction 1: theta = 91.0 points into layer 2"), message);
  }

  private static Complex dot(double[] a, double[] b) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < a.length; i += 2) {
      sum = sum.plus(new Complex(a[i], a[i + 1]).times(new Complex(b[i], b[i + 1])));
    }
    return sum;
  }
}
