package org.layeredfmm.model;

/** The system of units, which fixes the constants of the vacuum. */
public enum Units {
  /** Metres, seconds, amperes and volts. */
  SI(299_792_458.0, 1.25663706127e-6),

  /** ε₀ = μ₀ = 1, with any unit of length. */
  NORMALIZED(1, 1);

  private final double speedOfLight;
  private final double vacuumPermeability;

  Units(double speedOfLight, double vacuumPermeability) {
    this.speedOfLight = speedOfLight;
    this.vacuumPermeability = vacuumPermeability;
  }

  /** Returns c. */
  public double speedOfLight() {
    return speedOfLight;
  }

  /** Returns μ₀. */
  public double vacuumPermeability() {
    return vacuumPermeability;
  }

  /** Returns ε₀ = 1 / (μ₀c²). */
  public double vacuumPermittivity() {
    return 1 / (vacuumPermeability * (speedOfLight * speedOfLight));
  }
}
