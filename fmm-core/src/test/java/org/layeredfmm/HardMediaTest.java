package org.layeredfmm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.Stacks.AIR;
import static org.layeredfmm.Stacks.SILVER;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;

/** Metals, conductors, thin and many layers, and the ends of the ranges of size and tolerance. */
class HardMediaTest {
  private static final double TOLERANCE = 1e-6;

  @ParameterizedTest
  @CsvSource({
    "silver-film, 1e-6, -1e-7, 1e-7",
    "marine-survey, 4000, -2200, -900",
    "quasi-static, 5e-5, -2e-5, 2e-5",
    "parallel-plates, 3, -1, 1",
    "waveguide, 5, 0, 0"
  })
  void keepsThePromise(String medium, double side, double bottom, double top) {
    Scene.box(Stacks.named(medium), 800, side, bottom, top).assertAccurate(TOLERANCE);
  }

  /** The skin depth, 1.3 µm, is a three-hundredth of the least height above the copper. */
  @Test
  void copperUnderABoardIsNearlyAPerfectConductor() {
    Scene board = Scene.box(Stacks.named("circuit-board"), 1500, 0.05, -1.2e-3, 1e-3);
    Fields perfect = board.assertAccurate(TOLERANCE);
    Fields copper = board.in(Stacks.named("copper-board")).assertAccurate(TOLERANCE);
    Scene.assertPromise(perfect, copper, 1e-2);
    assertTrue(copper.statistics().highestOrder() <= perfect.statistics().highestOrder() + 2);
  }

  @Test
  void pointsInsideCopper() {
    Medium medium =
        Medium.builder().frequency(1e9).interfaces(0).layers(AIR, Stacks.COPPER).build();
    Scene.box(medium, 600, 1e-3, -1e-5, 1e-5).assertAccurate(TOLERANCE);
  }

  /** The static image of a vertical dipole gives E_z = i q (ε − 1) / ((ε + 1) 16π ω ε₀ z³). */
  @ParameterizedTest
  @ValueSource(doubles = {1e-11, 1e-13, 1e-20})
  void ownFieldOverAMetalGrowsAsTheInverseCube(double z) {
    Medium medium = Medium.builder().wavelength(6.33e-7).interfaces(0).layers(AIR, SILVER).build();
    double[] e =
        LayeredFmm.solve(
                medium,
                Points.of(new double[] {0}, new double[] {0}, new double[] {z}),
                Moments.electric(new double[] {0, 0, 0, 0, 1, 0}),
                Settings.defaults())
            .electric();
    Complex image =
        SILVER
            .epsilon()
            .plus(-1)
            .over(SILVER.epsilon().plus(1))
            .timesI()
            .times(1 / (16 * Math.PI * medium.omega() * medium.permittivity(0).re() * z * z * z));
    assertEquals(0, new Complex(e[4], e[5]).minus(image).abs() / image.abs(), TOLERANCE);
  }

  @Test
  void aFilmAMillionTimesThinnerThanTheCloud() {
    Medium medium = Stacks.normalized(0, -1e-6).layers(AIR, Layer.of(12), Layer.of(2)).build();
    Scene.box(medium, 900, 1, -2e-6, 1e-6).assertAccurate(TOLERANCE);
  }

  @Test
  void thirtyLayers() {
    Layer[] layers = new Layer[30];
    Arrays.setAll(layers, l -> Layer.of(l % 2 == 0 ? 2.1 : 5.3));
    double[] interfaces = new double[layers.length - 1];
    Arrays.setAll(interfaces, i -> -0.05 * i);
    Medium medium = Stacks.normalized(interfaces).layers(layers).build();
    Scene.box(medium, 60, 0.3, -1.45, 0.05).assertAccurate(TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-8, Settings.MIN_TOLERANCE})
  void theErrorFollowsTheTolerance(double tolerance) {
    Medium medium = Stacks.normalized(0).layers(AIR, Layer.of(4)).build();
    Scene.box(medium, 3000, 1, -0.5, 0.5).assertAccurate(tolerance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 1e-6})
  void aHighOrderStaysFiniteAndAccurate(double omega) {
    Medium medium = Stacks.normalized(0).omega(omega).layers(AIR, Layer.of(4)).build();
    Scene scene = Scene.box(medium, 2000, 1, 1, 2);
    Fields high = scene.solve(Scene.settings(1e-9).withOrder(40));
    assertEquals(40, high.statistics().highestOrder());
    Scene.assertPromise(scene.assertAccurate(1e-10), high, 1e-9);
  }
}
