package org.layeredfmm.model;

import java.io.Serializable;

/**
 * Particles much smaller than the wavelength. One of polarizability α carries the current moment q
 * = −iωαE in the field E that excites it.
 *
 * <p>Complex values take two numbers, re and im, and are in the medium's time convention. The
 * arrays are taken over, not copied.
 */
public final class Particles implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Points points;
  private final boolean spheres;
  private final double[] volumes;
  private final double[] values;

  private Particles(Points points, boolean spheres, double[] volumes, double[] values) {
    this.points = points;
    this.spheres = spheres;
    this.volumes = volumes;
    this.values = values;
  }

  /**
   * Returns small spheres, or the cells of a cubic lattice. In a layer of permittivity ε_h and
   * wavenumber k, 1/α = (ε + 2ε_h) / (3 V ε_h (ε − ε_h)) − ik³ / (6π ε_h).
   *
   * @param epsilons each particle's relative permittivity
   */
  public static Particles ofSpheres(Points points, double[] volumes, double[] epsilons) {
    requireLength("volume", volumes, 1, points);
    requireLength("epsilon", epsilons, 2, points);
    return new Particles(points, true, volumes, epsilons);
  }

  /**
   * Returns particles of known polarizability.
   *
   * @param alphas each particle's α/ε₀, a volume, with its radiation damping included
   */
  public static Particles ofPolarizabilities(Points points, double[] alphas) {
    requireLength("alpha", alphas, 2, points);
    return new Particles(points, false, new double[0], alphas);
  }

  /** Returns the positions. */
  public Points points() {
    return points;
  }

  /** Returns whether the particles have a volume and a permittivity, not a polarizability. */
  public boolean areSpheres() {
    return spheres;
  }

  /** Returns a sphere's volume. */
  public double volume(int i) {
    return volumes[i];
  }

  /** Returns a sphere's relative permittivity, or another particle's α/ε₀. */
  public Complex material(int i) {
    return new Complex(values[2 * i], values[2 * i + 1]);
  }

  private static void requireLength(String name, double[] values, int each, Points points) {
    if (values.length != (long) each * points.size()) {
      throw new InvalidInputException(
          "%s has %s numbers for %s particles; expected %s for each"
              .formatted(name, values.length, points.size(), each));
    }
  }
}
