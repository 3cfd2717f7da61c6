package org.layeredfmm.internal.green;

import static org.layeredfmm.Stacks.AIR;
import static org.layeredfmm.Stacks.logUniform;

import java.util.Random;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;

/**
 * A random stack of up to 64 layers, from 1e-20 Hz to light: conductivities over twelve decades,
 * insulators, metals, ferrites, thin films and perfect conductors.
 *
 * @param length the greatest thickness of a layer
 */
record HostileStack(Medium medium, double length) {
  private static final double[] BANDS = {1e-20, 1e-3, 1e4, 1e8, 1e13, 1e15};

  static HostileStack random(Random random) {
    int band = random.nextInt(BANDS.length - 1);
    double frequency = logUniform(random, BANDS[band], BANDS[band + 1]);
    double length =
        Math.min(logUniform(random, 1e-2, 1e3), 3e8 / frequency * logUniform(random, 1e-4, 0.1));
    Layer[] layers = new Layer[2 + random.nextInt(random.nextInt(12) == 0 ? 62 : 5)];
    double[] interfaces = new double[layers.length - 1];
    for (int i = 1; i < interfaces.length; i++) {
      double thinnest = random.nextInt(4) == 0 ? 1e-5 : 1e-2;
      interfaces[i] = interfaces[i - 1] - length * logUniform(random, thinnest, 1);
    }
    double least = logUniform(random, 1e-5, 1);
    for (int l = 0; l < layers.length; l++) {
      layers[l] = band == BANDS.length - 2 ? optical(random) : electrical(least, random);
    }
    layers[0] = random.nextBoolean() ? AIR : random.nextInt(4) == 0 ? Layer.pec() : layers[0];
    if (layers.length > 2 && random.nextInt(5) == 0) {
      layers[layers.length - 1] = Layer.pec();
    }
    return new HostileStack(
        Medium.builder().frequency(frequency).interfaces(interfaces).layers(layers).build(),
        length);
  }

  private static Layer optical(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Layer.of(new Complex(-logUniform(random, 2, 100), logUniform(random, 0.1, 10)));
      case 1 -> Layer.of(new Complex(logUniform(random, 1, 12), logUniform(random, 1e-6, 1)));
      default -> Layer.of(logUniform(random, 1, 12));
    };
  }

  private static Layer electrical(double leastConductivity, Random random) {
    Layer layer = Layer.of(logUniform(random, 1, 80));
    if (random.nextInt(10) == 0) {
      layer = layer.withMu(Complex.real(logUniform(random, 1, 2000)));
    }
    double spread = logUniform(random, 1, random.nextBoolean() ? 1e3 : 1e12);
    return random.nextInt(6) == 0 ? layer : layer.withConductivity(leastConductivity * spread);
  }

  /** Returns a point of a layer at a horizontal distance: on a face, just off it, or anywhere. */
  double[] point(int layer, double rho, Random random) {
    int last = medium.layerCount() - 1;
    double top = layer == 0 ? length : medium.interfaceZ(layer - 1);
    double bottom = layer == last ? top - length : medium.interfaceZ(layer);
    double[] shares = {0, 0, logUniform(random, 1e-9, 1), random.nextDouble()};
    double offset = (top - bottom) * shares[random.nextInt(shares.length)];
    boolean low = layer == 0 || (layer < last && random.nextBoolean());
    return new double[] {0.6 * rho, 0.8 * rho, low ? bottom + offset : top - offset};
  }

  /** Returns the same medium with an interface between equal materials inside one layer. */
  Medium splitAt(int layer, double z) {
    Layer[] layers = new Layer[medium.layerCount() + 1];
    double[] interfaces = new double[medium.layerCount()];
    for (int l = 0; l < layers.length; l++) {
      layers[l] = medium.layer(l > layer ? l - 1 : l);
    }
    for (int i = 0; i < interfaces.length; i++) {
      interfaces[i] = i == layer ? z : medium.interfaceZ(i > layer ? i - 1 : i);
    }
    return Medium.builder().omega(medium.omega()).interfaces(interfaces).layers(layers).build();
  }
}
