package org.layeredfmm.model;

import java.io.Serializable;

/**
 * The incoming wave (te φ̂ + tm θ̂) e^(ik r̂·r), in the medium's time convention. It travels along
 * r̂, so a wave with θ above 90 comes from above.
 *
 * @param theta the angle of r̂ from +z, in degrees
 * @param phi the angle of r̂ from +x toward +y, in degrees
 * @param te the electric field across the plane of incidence (V/m)
 * @param tm the electric field in that plane (V/m)
 */
public record PlaneWave(double theta, double phi, Complex te, Complex tm) implements Serializable {
  /**
   * Checks the numbers.
   *
   * @throws InvalidInputException if one is not finite, or both amplitudes are zero
   */
  public PlaneWave {
    requireFinite("theta", theta);
    requireFinite("phi", phi);
    requireFinite("te", te.abs());
    requireFinite("tm", tm.abs());
    if (te.abs() == 0 && tm.abs() == 0) {
      throw new InvalidInputException(
          "the plane wave has te = 0 and tm = 0; expected an amplitude, such as te = 1");
    }
  }

  private static void requireFinite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(
          "the plane wave's %s is %s; expected a finite number".formatted(name, value));
    }
  }
}
