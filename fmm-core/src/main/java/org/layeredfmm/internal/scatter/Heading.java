package org.layeredfmm.internal.scatter;

import java.io.Serializable;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/**
 * A direction r̂ = sin θ · along + cos θ · ẑ, where along = (cos φ, sin φ, 0) and across = φ̂. The
 * sign of sin θ is free, so that θ may run through the zenith. The cosine is never zero: its sign
 * says which half-space a direction on the horizon belongs to.
 */
record Heading(double sinTheta, double cosTheta, double sinPhi, double cosPhi)
    implements Serializable {
  /** Stands for cos 90°. Every field is continuous in it, so this gives the limit at grazing. */
  private static final double GRAZING = 1e-30;

  /** Takes degrees. The horizon counts as the upper half-space, unless no wave can travel there. */
  static Heading of(Medium medium, double theta, double phi) {
    double cosTheta = cos(theta);
    if (cosTheta == 0) {
      cosTheta = obstacle(medium, 0).isEmpty() ? GRAZING : -GRAZING;
    }
    return new Heading(sin(theta), cosTheta, sin(phi), cos(phi));
  }

  boolean isGrazing() {
    return Math.abs(cosTheta) == GRAZING;
  }

  /** Returns −r̂, with the same along and across and so with −θ̂. */
  Heading reversed() {
    return new Heading(-sinTheta, -cosTheta, sinPhi, cosPhi);
  }

  /** Returns the half-space that a wave along this direction comes from. */
  int origin(Medium medium) {
    return cosTheta < 0 ? 0 : medium.layerCount() - 1;
  }

  /** Returns the horizontal wavenumber of such a wave, which is the same in all layers. */
  double kRho(Medium medium) {
    return medium.wavenumber(origin(medium)).re() * sinTheta;
  }

  /**
   * Refuses a half-space in which no plane wave travels.
   *
   * @param subject the start of the message, which the half-space's name completes
   */
  void requireOpenOrigin(Medium medium, String subject) {
    int layer = origin(medium);
    String obstacle = obstacle(medium, layer);
    if (!obstacle.isEmpty()) {
      String name = medium.layer(layer).name();
      throw new InvalidInputException(
          "%s layer %s%s, which %s; expected a lossless half-space"
              .formatted(subject, layer, name.isEmpty() ? "" : " (" + name + ")", obstacle));
    }
  }

  boolean hasOpenOrigin(Medium medium) {
    return obstacle(medium, origin(medium)).isEmpty();
  }

  /** Returns whether waves keep their amplitude in a layer. */
  static boolean isTransparent(Medium medium, int layer) {
    return obstacle(medium, layer).isEmpty();
  }

  private static String obstacle(Medium medium, int layer) {
    Complex epsilon = medium.permittivity(layer);
    if (medium.isPec(layer)) {
      return "is a perfect conductor";
    }
    if (epsilon.im() != 0 || medium.permeability(layer).im() != 0) {
      return "is lossy";
    }
    return epsilon.re() < 0 ? "has a negative permittivity" : "";
  }

  // Reduced in degrees, where it is exact: a right angle gives exactly 0 and 1.

  private static double sin(double degrees) {
    double turn = Math.IEEEremainder(degrees, 360);
    return Math.sin(Math.toRadians(Math.abs(turn) > 90 ? Math.copySign(180, turn) - turn : turn));
  }

  private static double cos(double degrees) {
    return sin(90 - Math.abs(Math.IEEEremainder(degrees, 360)));
  }
}
