package org.layeredfmm.spark.internal.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.spark.internal.config.Numerals;

/** Reads the value of --plane-wave. */
final class WaveText {
  static final String EXAMPLE = "theta=150,phi=30,te=1,tm=0";
  static final String HELP =
      "A wave that travels along theta and phi (degrees; theta > 90 comes from above), with the"
          + " complex amplitudes te and tm in V/m, as in "
          + EXAMPLE;

  private static final List<String> KEYS = List.of("theta", "phi", "te", "tm");

  private WaveText() {}

  static PlaneWave parse(String text) {
    Map<String, Complex> values = new HashMap<>();
    for (String part : text.split(",", -1)) {
      String[] sides = part.split("=", -1);
      String key = sides[0].strip().toLowerCase(Locale.ROOT);
      if (sides.length != 2 || !KEYS.contains(key)) {
        throw refusal("found '" + part + "'; expected theta, phi, te or tm with a value");
      }
      boolean amplitude = key.equals("te") || key.equals("tm");
      String expected = amplitude ? "a number such as 1 or 0.6+0.8j" : "an angle in degrees";
      Complex value =
          Numerals.complex(sides[1].strip())
              .filter(number -> amplitude || number.im() == 0)
              .orElseThrow(() -> refusal("found '" + part + "'; expected " + expected));
      if (values.put(key, value) != null) {
        throw refusal("found " + key + " twice; expected it once");
      }
    }
    Complex theta = values.get("theta");
    if (theta == null) {
      throw refusal("found no theta; expected the angle of travel from +z");
    }
    return new PlaneWave(
        theta.re(),
        values.getOrDefault("phi", Complex.ZERO).re(),
        values.getOrDefault("te", Complex.ZERO),
        values.getOrDefault("tm", Complex.ZERO));
  }

  private static InvalidInputException refusal(String problem) {
    return new InvalidInputException("--plane-wave: " + problem + ", as in " + EXAMPLE);
  }
}
