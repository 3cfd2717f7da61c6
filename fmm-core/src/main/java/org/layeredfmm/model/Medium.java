package org.layeredfmm.model;

import java.io.Serializable;
import java.util.List;

/**
 * A stack of planar layers at one frequency. The z axis points up and layers count from 0 at the
 * top.
 *
 * <p>Permittivity, permeability, wavenumber and impedance are absolute, include the conductivity,
 * and are in the {@linkplain Convention#PHYSICS physics convention} whichever the medium was given
 * in. For a perfect conductor they are those of the vacuum and mean nothing.
 */
public final class Medium implements Serializable {
  /** The most layers a medium may have. */
  public static final int MAX_LAYERS = 64;

  private static final long serialVersionUID = 1L;

  private final Units units;
  private final Convention convention;
  private final double omega;
  private final double[] interfaces;
  private final Layer[] layers;
  private final Complex[] permittivity;
  private final Complex[] permeability;
  private final Complex[] wavenumber;

  private Medium(Builder builder, double omega) {
    this.units = builder.units;
    this.convention = builder.convention;
    this.omega = omega;
    this.interfaces = builder.interfaces;
    this.layers = builder.layers;
    MediumRules.checkStack(interfaces, layers);
    permittivity = new Complex[layers.length];
    permeability = new Complex[layers.length];
    wavenumber = new Complex[layers.length];
    for (int i = 0; i < layers.length; i++) {
      Layer layer = layers[i];
      MediumRules.checkMaterial(describe(i), layer, convention);
      permittivity[i] =
          passive(layer.epsilon())
              .times(units.vacuumPermittivity())
              .plus(new Complex(0, layer.conductivity() / omega));
      permeability[i] = passive(layer.mu()).times(units.vacuumPermeability());
      // Each root lies in the first quadrant, so their product has Im k >= 0.
      wavenumber[i] = permittivity[i].sqrt().times(permeability[i].sqrt()).times(omega);
      MediumRules.checkWave(describe(i), permittivity[i], permeability[i], wavenumber[i]);
    }
  }

  /** Starts a medium in SI units and the physics convention, with no interfaces. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the system of units. */
  public Units units() {
    return units;
  }

  /** Returns the time convention of the materials as given, the moments and the fields. */
  public Convention convention() {
    return convention;
  }

  /** Returns the angular frequency. */
  public double omega() {
    return omega;
  }

  /** Returns the number of layers, perfect conductors included. */
  public int layerCount() {
    return layers.length;
  }

  /** Returns a layer as it was given. */
  public Layer layer(int layer) {
    return layers[layer];
  }

  /** Returns whether a layer is a perfect conductor. */
  public boolean isPec(int layer) {
    return layers[layer].isPec();
  }

  /** Returns the height of the interface between layers {@code i} and {@code i + 1}. */
  public double interfaceZ(int i) {
    return interfaces[i];
  }

  /** Returns ε₀ε + iσ/ω. */
  public Complex permittivity(int layer) {
    return permittivity[layer];
  }

  /** Returns μ₀μ. */
  public Complex permeability(int layer) {
    return permeability[layer];
  }

  /** Returns k = ω√(εμ), with Im k ≥ 0. */
  public Complex wavenumber(int layer) {
    return wavenumber[layer];
  }

  /** Returns ωμ / k. */
  public Complex impedance(int layer) {
    return permeability[layer].times(omega).over(wavenumber[layer]);
  }

  /**
   * Returns the layer at a height. A point on an interface belongs to the layer above, or under a
   * perfectly conducting lid to the layer below.
   *
   * @throws InvalidInputException if z is not finite or lies inside a perfect conductor
   */
  public int layerOf(double z) {
    if (!Double.isFinite(z)) {
      throw new InvalidInputException("z is " + z + "; expected a finite number");
    }
    int layer = 0;
    while (layer < interfaces.length && interfaces[layer] > z) {
      layer++;
    }
    if (!isPec(layer)) {
      return layer;
    }
    if (layer == 0 && z == interfaces[0]) {
      return 1;
    }
    String allowed = layer == 0 ? "<= " + interfaces[0] : ">= " + interfaces[layer - 1];
    throw new InvalidInputException(
        "z = %s lies inside the perfect conductor, %s; expected z %s"
            .formatted(z, describe(layer), allowed));
  }

  /**
   * Returns the layer of a point that may name its own, which decides the side of an interface.
   *
   * @param declared the layer the point names, or {@link Points#UNDECLARED}
   * @throws InvalidInputException if the declared layer contradicts z or is a perfect conductor
   */
  public int layerOf(double z, int declared) {
    int found = layerOf(z);
    if (declared == Points.UNDECLARED || declared == found) {
      return found;
    }
    boolean alsoBelow = found < interfaces.length && z == interfaces[found] && !isPec(found + 1);
    if (alsoBelow && declared == found + 1) {
      return declared;
    }
    boolean conductor = declared >= 0 && declared < layers.length && isPec(declared);
    throw new InvalidInputException(
        "layer %s %s z = %s; expected layer %s%s"
            .formatted(
                declared,
                conductor ? "is a perfect conductor and holds no point at" : "contradicts",
                z,
                found,
                alsoBelow ? " or " + (found + 1) : ""));
  }

  private String describe(int layer) {
    String name = layers[layer].name();
    return "layer " + layer + (name.isEmpty() ? "" : " (" + name + ")");
  }

  /** A checked material value in the physics convention; never -0.0, which would pick a branch. */
  private static Complex passive(Complex value) {
    return new Complex(value.re(), Math.abs(value.im()));
  }

  /** Collects the parts of a medium. Give exactly one of frequency, omega and wavelength. */
  public static final class Builder {
    private Units units = Units.SI;
    private Convention convention = Convention.PHYSICS;
    private double[] interfaces = {};
    private Layer[] layers = {};

    // Zero until given.
    private double frequency;
    private double omega;
    private double wavelength;

    private Builder() {}

    /** Sets the system of units. */
    public Builder units(Units units) {
      this.units = units;
      return this;
    }

    /** Sets the time convention of materials, moments and fields. */
    public Builder convention(Convention convention) {
      this.convention = convention;
      return this;
    }

    /** Sets the frequency ω / 2π, in Hz for SI. */
    public Builder frequency(double frequency) {
      this.frequency = MediumRules.positive("frequency", frequency);
      return this;
    }

    /** Sets the angular frequency. */
    public Builder omega(double omega) {
      this.omega = MediumRules.positive("omega", omega);
      return this;
    }

    /** Sets the wavelength in vacuum. */
    public Builder wavelength(double wavelength) {
      this.wavelength = MediumRules.positive("wavelength", wavelength);
      return this;
    }

    /** Sets the heights of the interfaces, descending. */
    public Builder interfaces(double... heights) {
      this.interfaces = heights.clone();
      return this;
    }

    /** Sets the layers from the top down: one more than there are interfaces. */
    public Builder layers(Layer... layers) {
      this.layers = List.of(layers).toArray(new Layer[0]);
      return this;
    }

    /**
     * Returns the medium.
     *
     * @throws InvalidInputException if the stack is malformed, has more than {@link #MAX_LAYERS}
     *     layers, or holds a material with gain, a negative index or ε = 0
     */
    public Medium build() {
      long given = List.of(frequency, omega, wavelength).stream().filter(v -> v > 0).count();
      if (given != 1) {
        throw new InvalidInputException(
            "expected exactly one of frequency, omega and wavelength, found " + given);
      }
      double cycles = wavelength > 0 ? units.speedOfLight() / wavelength : frequency;
      return new Medium(this, omega > 0 ? omega : 2 * Math.PI * cycles);
    }
  }
}
