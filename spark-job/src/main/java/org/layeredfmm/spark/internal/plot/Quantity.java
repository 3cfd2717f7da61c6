package org.layeredfmm.spark.internal.plot;

/** The real number that a picture shows of a complex one. */
public enum Quantity {
  MAGNITUDE("|%s|"),
  REAL("Re %s"),
  IMAGINARY("Im %s"),
  PHASE("phase of %s");

  private final String label;

  Quantity(String label) {
    this.label = label;
  }

  /** Returns this quantity of re + i·im; a phase is in degrees. */
  public double of(double re, double im) {
    return switch (this) {
      case MAGNITUDE -> Math.hypot(re, im);
      case REAL -> re;
      case IMAGINARY -> im;
      case PHASE -> Math.toDegrees(Math.atan2(im, re));
    };
  }

  /** Returns how this quantity of a component is written. */
  public String label(String component) {
    return label.formatted(component);
  }
}
