package org.layeredfmm.model;

import java.util.Arrays;

/** What makes a stack well formed and its materials ones the method can treat. */
final class MediumRules {
  // Squares and cubes of ε, μ and k must stay far from overflow and underflow.
  private static final double SMALLEST = 1e-50;
  private static final double LARGEST = 1e50;

  private MediumRules() {}

  static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw refusal("%s is %s; expected a finite number above zero", name, value);
    }
    return value;
  }

  static void checkStack(double[] interfaces, Layer[] layers) {
    if (layers.length > Medium.MAX_LAYERS) {
      throw refusal("the medium has %s layers; the limit is %s", layers.length, Medium.MAX_LAYERS);
    }
    if (layers.length != interfaces.length + 1) {
      throw refusal(
          "found %s layers and %s interfaces; expected one layer more than interfaces,"
              + " counting the half-spaces above and below",
          layers.length, interfaces.length);
    }
    for (int i = 0; i < interfaces.length; i++) {
      if (!Double.isFinite(interfaces[i])) {
        throw refusal("interface %s is at %s; expected a finite height", i, interfaces[i]);
      }
      if (i > 0 && interfaces[i] >= interfaces[i - 1]) {
        throw refusal(
            "interfaces are out of order: %s follows %s; expected strictly descending heights"
                + " (z points up, so depths are negative)",
            interfaces[i], interfaces[i - 1]);
      }
    }
    for (int i = 1; i < layers.length - 1; i++) {
      if (layers[i].isPec()) {
        throw refusal("layer %s is a perfect conductor; only the first and last layers may be", i);
      }
    }
    if (Arrays.stream(layers).allMatch(Layer::isPec)) {
      throw refusal("every layer is a perfect conductor; expected one that can hold a field");
    }
  }

  static void checkMaterial(String where, Layer layer, Convention convention) {
    checkPassive(where, "epsilon", layer.epsilon(), convention);
    checkPassive(where, "mu", layer.mu(), convention);
    if (!(layer.conductivity() >= 0 && Double.isFinite(layer.conductivity()))) {
      throw refusal(
          "%s: conductivity is %s; expected a finite number, zero or above",
          where, layer.conductivity());
    }
    if (layer.mu().re() <= 0) {
      throw refusal(
          "%s: mu has the real part %s; expected one above zero (a negative index is not supported)",
          where, layer.mu().re());
    }
    if (layer.epsilon().abs() == 0 && layer.conductivity() == 0) {
      throw refusal("%s: epsilon is zero, where a dipole's field is infinite", where);
    }
  }

  static void checkWave(String where, Complex epsilon, Complex mu, Complex wavenumber) {
    checkRange(where, "permittivity", epsilon);
    checkRange(where, "permeability", mu);
    checkRange(where, "wavenumber", wavenumber);
    // A metal with magnetic loss can carry backward waves although Re mu > 0.
    if (wavenumber.re() < 0) {
      throw refusal(
          "%s: epsilon and mu give a negative refractive index, which is not supported", where);
    }
  }

  private static void checkRange(String where, String name, Complex value) {
    if (!(value.abs() >= SMALLEST && value.abs() <= LARGEST)) {
      throw refusal(
          "%s: the absolute %s has the size %s; the limits are %s and %s",
          where, name, value.abs(), SMALLEST, LARGEST);
    }
  }

  private static void checkPassive(
      String where, String name, Complex value, Convention convention) {
    if (!Double.isFinite(value.re()) || !Double.isFinite(value.im())) {
      throw refusal(
          "%s: %s is [%s, %s]; expected finite numbers", where, name, value.re(), value.im());
    }
    boolean physics = convention == Convention.PHYSICS;
    if (physics ? value.im() < 0 : value.im() > 0) {
      throw refusal(
          "%s: %s has the %s imaginary part %s, which is gain and not supported. If it is loss"
              + " under %s, set convention = %s",
          where,
          name,
          physics ? "negative" : "positive",
          value.im(),
          physics ? "exp(+jwt)" : "exp(-iwt)",
          physics ? "engineering" : "physics");
    }
  }

  private static InvalidInputException refusal(String format, Object... values) {
    return new InvalidInputException(format.formatted(values));
  }
}
