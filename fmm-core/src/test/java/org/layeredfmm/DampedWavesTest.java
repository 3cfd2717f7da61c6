package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.layeredfmm.Stacks.AIR;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/**
 * Two patches in air, over a stack with a short wave that dies out between them. Its terms of high
 * degree do not. Each wave is given by its wavenumber's modulus and angle.
 */
class DampedWavesTest {
  private static final int SOURCES = 3000;
  private static final int TARGETS = 1500;
  private static final int COMPARED = 150;
  private static final double HEIGHT = 1e-3;
  private static final double FILM = 1e-4;

  @ParameterizedTest
  @CsvSource({"130, 10", "300, 25", "800, 40", "3000, 44"})
  void overALossySubstrate(double modulus, double degrees) {
    Complex k = wavenumber(modulus, degrees);
    assertAccurate(Stacks.normalized(0).omega(1).layers(AIR, Layer.of(k.times(k))).build(), 1e-6);
  }

  /** A thin film has a plasmon at −2/(ε·t). Those at 35° and more are not searched for. */
  @ParameterizedTest
  @CsvSource({"300, 10, 1e-6", "800, 25, 1e-6", "80, 35, 1e-6", "80, 45, 1e-8"})
  void overAFilmWithALossyPlasmon(double modulus, double degrees, double tolerance) {
    Layer film = Layer.of(Complex.real(-2 / FILM).over(wavenumber(modulus, degrees)));
    assertAccurate(Stacks.normalized(0, -FILM).omega(1).layers(AIR, film, AIR).build(), tolerance);
  }

  private static Complex wavenumber(double modulus, double degrees) {
    return new Complex(0, Math.toRadians(degrees)).exp().times(modulus);
  }

  private static void assertAccurate(Medium medium, double tolerance) {
    Random random = new Random(3);
    Points sources =
        patch(
            random.doubles(SOURCES, 0, 0.24).toArray(),
            random.doubles(SOURCES, 0, 0.24).toArray(),
            SOURCES);
    Moments moments = Moments.electric(random.doubles(6 * SOURCES, -1, 1).toArray());
    double[] x = random.doubles(TARGETS, 0.5, 0.99).toArray();
    double[] y = random.doubles(TARGETS, 0, 0.49).toArray();
    Settings settings =
        Settings.defaults().withTolerance(tolerance).withThreads(1).withFields(FieldSet.BOTH);
    Fields found = LayeredFmm.solve(medium, sources, moments, patch(x, y, TARGETS), settings);
    assertEquals(List.of(), found.statistics().warnings());
    Scene.assertPromise(
        LayeredFmm.directSum(medium, sources, moments, patch(x, y, COMPARED), settings),
        found,
        tolerance);
  }

  private static Points patch(double[] x, double[] y, int count) {
    double[] z = new double[count];
    Arrays.fill(z, HEIGHT);
    return Points.of(Arrays.copyOf(x, count), Arrays.copyOf(y, count), z);
  }
}
