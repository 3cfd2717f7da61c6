package org.layeredfmm.spark.internal.config;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.Medium;

class EchoTest {
  private static final Medium BOARD =
      parse(
          """
          frequency = 2.4e9
          interfaces = [0, -1.6e-3]
          layers = [{ name = air }, { name = FR4, epsilon = [4, 0.08] }, { pec = true }]
          """);

  @Test
  void aMediumIsSaidBackWithUnits() {
    assertEquals(
        List.of(
            "Frequency 2.4 GHz, wavelength 124.91 mm in vacuum, time factor exp(-iwt)",
            "Layer 0 (air), z above 0: vacuum",
            "Layer 1 (FR4), z from 0 down to -1.6 mm: epsilon 4+0.08i",
            "Layer 2, z below -1.6 mm: perfect conductor"),
        Echo.medium(BOARD));
  }

  @Test
  void aWavelengthThatLacksItsUnitShowsAsMetres() {
    assertEquals(
        List.of(
            "Frequency 473.61 kHz, wavelength 633 m in vacuum, time factor exp(+jwt)",
            "Layer 0, all space: mu 2-0.5i, conductivity 5.8e7 S/m"),
        Echo.medium(
            parse(
                "wavelength = 633, convention = engineering,"
                    + " layers = [{ mu = [2, -0.5], conductivity = 5.8e7 }]")));
  }

  @Test
  void normalizedQuantitiesHaveNoUnits() {
    Medium medium = parse("units = normalized, omega = 2, interfaces = [-1.5], layers = [{}, {}]");
    assertEquals(
        List.of(
            "Normalized units: omega 2, wavelength 3.1416 in vacuum, time factor exp(-iwt)",
            "Layer 0, z above -1.5: vacuum",
            "Layer 1, z below -1.5: vacuum"),
        Echo.medium(medium));
    assertEquals(
        "The points span 1 x 6.2832 x 0: 2 wavelengths in vacuum",
        Echo.scene(medium, new double[] {1, 2 * Math.PI, 0}));
  }

  @Test
  void aSceneIsMeasuredInVacuumAndInTheDensestLayer() {
    assertEquals(
        "The points span 500 mm x 1 mm x 0: 4 wavelengths in vacuum, 8.01 in layer 1",
        Echo.scene(BOARD, new double[] {0.5, 0.9999999e-3, 0}));
  }

  @Test
  void aRangeWrittenAsInMatlabShowsItsTwoPoints() {
    assertEquals(
        "Grid of 2 points: x from -1 m to 500 mm in 2 points, 1.5 m apart; y = 0; z = 3 mm",
        Echo.grid(
            BOARD, new double[] {-1, 0, 3e-3}, new double[] {0.5, 0, 3e-3}, new int[] {2, 1, 1}));
  }

  private static Medium parse(String text) {
    return MediumFile.parse(text, "medium");
  }
}
