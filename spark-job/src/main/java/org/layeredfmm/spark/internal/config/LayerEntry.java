package org.layeredfmm.spark.internal.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Convention;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Units;

/** One entry of a medium file's layers: turns the terms of each trade into ε, μ and σ. */
final class LayerEntry {
  private static final List<String> MATERIAL_KEYS =
      List.of("epsilon", "mu", "conductivity", "index", "resistivity", "loss_tangent");
  private static final List<String> KEYS =
      Stream.of(List.of("name"), MATERIAL_KEYS, List.of("pec")).flatMap(List::stream).toList();

  private static final Pattern NAME_OF_VACUUM =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:air(?:gap)?|vacuum|vac|free|(?:free)?space|void|atmosphere)(?!\\p{L})");

  // Absolute values in SI stay below these up to a relative 100,000 and 80,000. Relative values
  // that are meant, as near a plasma frequency, stay above.
  private static final double SMALLEST_LIKELY_EPSILON = 1e-6;
  private static final double SMALLEST_LIKELY_MU = 0.1;

  private final String where;
  private final ConfigObject keys;
  private final Units units;
  private final Convention convention;

  LayerEntry(int number, ConfigValue entry, Units units, Convention convention) {
    this.where = "layer " + number;
    this.keys = Values.object(where, entry, KEYS);
    this.units = units;
    this.convention = convention;
  }

  /** Returns the layer, and warns of what is valid but can hardly be meant. */
  Layer read(Consumer<String> warn) {
    String name = has("name") ? Values.text(label("name"), value("name")) : "";
    if (has("pec") && Values.flag(label("pec"), value("pec"))) {
      for (String key : MATERIAL_KEYS) {
        if (has(key)) {
          throw refusal("is a perfect conductor and takes no " + key);
        }
      }
      return Layer.pec().withName(name);
    }
    Complex mu = complexOrOne("mu");
    Layer layer = Layer.of(epsilon(mu)).withMu(mu).withConductivity(conductivity()).withName(name);
    if (!name.isEmpty()
        && MATERIAL_KEYS.stream().noneMatch(this::has)
        && !NAME_OF_VACUUM.matcher(name).find()) {
      warn.accept(
          Values.line(keys)
              + "%s (%s) has no material, so it is vacuum: a name selects none."
                  .formatted(where, name)
              + " Give epsilon, index, conductivity or pec = true; epsilon = 1 if vacuum is meant");
    }
    if (units == Units.SI) {
      warnIfAbsolute("epsilon", SMALLEST_LIKELY_EPSILON, units.vacuumPermittivity(), "F/m", warn);
      warnIfAbsolute("mu", SMALLEST_LIKELY_MU, units.vacuumPermeability(), "H/m", warn);
    }
    return layer;
  }

  private Complex epsilon(Complex mu) {
    requireOneOf("epsilon", "index");
    if (has("index")) {
      if (has("loss_tangent")) {
        throw refusal("has index and loss_tangent; give the loss as the index's imaginary part");
      }
      if (mu.re() != 1 || mu.im() != 0) {
        throw refusal("has index and mu; an index is for mu = 1, so give epsilon instead");
      }
      Complex index = index();
      return index.times(index);
    }
    Complex epsilon = complexOrOne("epsilon");
    if (!has("loss_tangent")) {
      return epsilon;
    }
    if (!has("epsilon") || epsilon.im() != 0 || !(epsilon.re() > 0)) {
      throw refusal("has loss_tangent, which needs a real epsilon above zero beside it");
    }
    double tangent = Values.real(label("loss_tangent"), value("loss_tangent"));
    if (!(tangent >= 0 && Double.isFinite(tangent))) {
      throw refusal("loss_tangent", "zero or above, in either convention");
    }
    return new Complex(epsilon.re(), signOfLoss() * epsilon.re() * tangent);
  }

  /** Checked here, since its square would hide a wrong sign. */
  private Complex index() {
    Complex index = complexOrOne("index");
    if (index.re() < 0) {
      throw refusal("index", "a real part of zero or above (a negative index is not supported)");
    }
    if (signOfLoss() * index.im() < 0) {
      throw refusal(
          "index",
          convention == Convention.PHYSICS
              ? "n + ik with k >= 0, as gain is not supported. For n - jk, set convention = engineering"
              : "n - jk with k >= 0, as gain is not supported. For n + ik, set convention = physics");
    }
    return index;
  }

  private double conductivity() {
    requireOneOf("conductivity", "resistivity");
    if (has("resistivity")) {
      double resistivity = measure("resistivity", Dimension.RESISTIVITY);
      if (!(resistivity > 0 && Double.isFinite(1 / resistivity))) {
        throw refusal("resistivity", "a number above zero; a perfect conductor is pec = true");
      }
      return 1 / resistivity;
    }
    return has("conductivity") ? measure("conductivity", Dimension.CONDUCTIVITY) : 0;
  }

  private void warnIfAbsolute(
      String key, double smallestLikely, double ofVacuum, String unit, Consumer<String> warn) {
    Complex given = complexOrOne(key);
    // A material with a zero real part is a way to neglect displacement currents.
    if (given.re() != 0 && given.abs() < smallestLikely) {
      Complex relative = given.times(1 / ofVacuum);
      warn.accept(
          Values.line(value(key))
              + "%s is %s, which looks like an absolute value in %s but is taken as relative to the vacuum's; the relative value would be %s"
                  .formatted(label(key), Echo.complex(given), unit, Echo.complex(relative)));
    }
  }

  private int signOfLoss() {
    return convention == Convention.PHYSICS ? 1 : -1;
  }

  private void requireOneOf(String key, String alternative) {
    if (has(key) && has(alternative)) {
      throw refusal("has both %s and %s; expected one of them".formatted(key, alternative));
    }
  }

  private Complex complexOrOne(String key) {
    return has(key) ? Values.complex(label(key), value(key)) : Complex.ONE;
  }

  private double measure(String key, Dimension dimension) {
    return Values.measure(label(key), value(key), dimension, units);
  }

  private boolean has(String key) {
    return keys.containsKey(key);
  }

  private ConfigValue value(String key) {
    return Objects.requireNonNull(keys.get(key));
  }

  private String label(String key) {
    return key + " of " + where;
  }

  private InvalidInputException refusal(String problem) {
    return new InvalidInputException(Values.line(keys) + where + " " + problem);
  }

  private InvalidInputException refusal(String key, String expected) {
    return Values.refusal(label(key), value(key), expected);
  }
}
