package org.layeredfmm.model;

import java.io.Serializable;

/**
 * The material of one layer, relative to the vacuum and in the time convention of its {@link
 * Medium}, which checks it.
 */
public final class Layer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final Complex epsilon;
  private final Complex mu;
  private final double conductivity;
  private final boolean pec;

  private Layer(String name, Complex epsilon, Complex mu, double conductivity, boolean pec) {
    this.name = name;
    this.epsilon = epsilon;
    this.mu = mu;
    this.conductivity = conductivity;
    this.pec = pec;
  }

  /** Returns a lossless, non-magnetic material of this relative permittivity. */
  public static Layer of(double epsilon) {
    return of(Complex.real(epsilon));
  }

  /** Returns a non-magnetic material of this relative permittivity. */
  public static Layer of(Complex epsilon) {
    return new Layer("", epsilon, Complex.ONE, 0, false);
  }

  /** Returns a perfect electric conductor, which may be the first or the last layer. */
  public static Layer pec() {
    return new Layer("", Complex.ONE, Complex.ONE, 0, true);
  }

  /** Returns this material with another relative permeability. */
  public Layer withMu(Complex mu) {
    requireMaterial("mu");
    return new Layer(name, epsilon, mu, conductivity, false);
  }

  /** Returns this material with a conductivity (S/m in SI), whose loss adds to that of ε. */
  public Layer withConductivity(double conductivity) {
    requireMaterial("conductivity");
    return new Layer(name, epsilon, mu, conductivity, false);
  }

  /** Returns this layer with a name for messages and reports. */
  public Layer withName(String name) {
    return new Layer(name, epsilon, mu, conductivity, pec);
  }

  /** Returns the name, or an empty string. */
  public String name() {
    return name;
  }

  /** Returns the relative permittivity as given, without the conductivity. */
  public Complex epsilon() {
    return epsilon;
  }

  /** Returns the relative permeability as given. */
  public Complex mu() {
    return mu;
  }

  /** Returns the conductivity. */
  public double conductivity() {
    return conductivity;
  }

  /** Returns whether this is a perfect electric conductor. */
  public boolean isPec() {
    return pec;
  }

  private void requireMaterial(String property) {
    if (pec) {
      throw new InvalidInputException("a perfect conductor takes no " + property);
    }
  }
}
