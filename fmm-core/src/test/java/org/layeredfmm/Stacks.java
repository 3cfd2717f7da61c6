package org.layeredfmm;

import java.util.Random;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Units;

/** Media for tests: some that users have, and random ones. */
public final class Stacks {
  public static final Layer AIR = Layer.of(1);
  public static final Layer COPPER = conductor(5.8e7);
  public static final Layer FR4 = Layer.of(new Complex(4.4, 0.088));
  public static final Layer SILVER = Layer.of(new Complex(-18.3, 0.48));

  private Stacks() {}

  /** Starts a medium in normalised units with ω = 2. */
  public static Medium.Builder normalized(double... interfaces) {
    return Medium.builder().units(Units.NORMALIZED).omega(2).interfaces(interfaces);
  }

  /** Returns a medium by the name it has in tables and in parameterised tests. */
  public static Medium named(String name) {
    return switch (name) {
      case "three-layers" ->
          normalized(0, -1.5).layers(Layer.of(1.2), Layer.of(0.8), Layer.of(1.3)).build();
      case "permeable" ->
          normalized(0, -0.4)
              .layers(
                  AIR,
                  Layer.of(new Complex(3, 0.2)).withMu(new Complex(2.5, 0.1)),
                  Layer.of(2).withMu(Complex.real(0.7)))
              .build();
      case "parallel-plates" ->
          normalized(1, 0.2, -1).layers(Layer.pec(), AIR, Layer.of(4), Layer.pec()).build();
      case "waveguide" ->
          Medium.builder()
              .units(Units.NORMALIZED)
              .wavelength(1)
              .interfaces(0, -0.3)
              .layers(AIR, Layer.of(4), Layer.of(2.1))
              .build();
      case "circuit-board" -> board(Layer.pec());
      case "copper-board" -> board(COPPER);
      case "silver-film" ->
          Medium.builder()
              .wavelength(6.33e-7)
              .interfaces(0, -4e-8)
              .layers(AIR, SILVER, Layer.of(2.25))
              .build();
      case "marine-survey" ->
          Medium.builder()
              .frequency(0.25)
              .interfaces(0, -1000, -2000, -2100)
              .layers(AIR, conductor(3.3), conductor(1), conductor(0.01), conductor(1))
              .build();
      case "quasi-static" ->
          Medium.builder().frequency(1e6).interfaces(0).layers(AIR, Layer.of(11.7)).build();
      default -> throw new IllegalArgumentException(name);
    };
  }

  public static Layer conductor(double conductivity) {
    return AIR.withConductivity(conductivity);
  }

  private static Medium board(Layer ground) {
    return Medium.builder()
        .frequency(2.4e9)
        .interfaces(0, -1.6e-3)
        .layers(AIR, FR4, ground)
        .build();
  }

  /**
   * Returns two to five layers, each 0.003 to 0.5 thick, from z = 0 down: dielectrics with and
   * without loss, magnetic materials, conductors and metals, with or without perfect conductors
   * around them, from the static limit to a wavelength of about one.
   */
  public static Medium random(Random random) {
    Layer[] layers = new Layer[2 + random.nextInt(4)];
    double[] interfaces = new double[layers.length - 1];
    for (int i = 1; i < interfaces.length; i++) {
      interfaces[i] = interfaces[i - 1] - logUniform(random, 0.003, 0.5);
    }
    for (int l = 0; l < layers.length; l++) {
      layers[l] = material(random);
    }
    if (random.nextInt(4) == 0) {
      layers[layers.length - 1] = Layer.pec();
    }
    if (layers.length > 2 && random.nextInt(6) == 0) {
      layers[0] = Layer.pec();
    }
    double omega = random.nextInt(4) == 0 ? logUniform(random, 1e-6, 1) : 0.5 + random.nextDouble();
    return normalized(interfaces).omega(omega).layers(layers).build();
  }

  private static Layer material(Random random) {
    double epsilon = logUniform(random, 1, 9);
    return switch (random.nextInt(7)) {
      case 0 -> Layer.of(new Complex(epsilon, logUniform(random, 1e-3, 3)));
      case 1 -> Layer.of(epsilon).withMu(new Complex(0.5 + 2 * random.nextDouble(), 0.1));
      case 2 -> Layer.of(epsilon).withConductivity(logUniform(random, 0.1, 10));
      case 3 -> Layer.of(new Complex(-12 - epsilon, logUniform(random, 0.3, 3)));
      default -> Layer.of(epsilon);
    };
  }

  public static double logUniform(Random random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  /** Returns one of some choices, of which the first is so many times as likely as another. */
  public static <T> T oneOf(T[] choices, int firstWeight, Random random) {
    return choices[Math.max(0, random.nextInt(choices.length + firstWeight - 1) - firstWeight + 1)];
  }

  /** Returns a random layer that is no perfect conductor. */
  public static int layer(Medium medium, Random random) {
    int layer = random.nextInt(medium.layerCount());
    return medium.isPec(layer) ? layer(medium, random) : layer;
  }

  /**
   * Returns a random point of a layer, within a square of this side and half as far from a face.
   */
  public static double[] point(Medium medium, int layer, double side, Random random) {
    int last = medium.layerCount() - 1;
    double top = layer == 0 ? medium.interfaceZ(0) + side / 2 : medium.interfaceZ(layer - 1);
    double bottom = layer == last ? top - side / 2 : medium.interfaceZ(layer);
    return new double[] {
      side * random.nextDouble(),
      side * random.nextDouble(),
      bottom + (top - bottom) * random.nextDouble()
    };
  }
}
