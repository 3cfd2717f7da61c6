package org.layeredfmm.internal.green;

import org.layeredfmm.internal.stack.Response;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Wall;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The field of a dipole plus that of its perfect image in a {@link Wall}, in closed form and in the
 * wall's canonical frame. No digit is lost however low either point lies.
 *
 * <p>With x = 1/(ikR), g = e^(ikR)/(4πR) and the offset r in units of the distance R, an electric
 * dipole p has the fields E = iωμ g (A p + B r r·p) and H = ik g C r × p, where
 *
 * <pre>
 *   A = a₁ − x a₂ + x² a₃,   B = −a₃ + 3x a₄ − 3x² a₅,   C = a₂ − x a₃
 * </pre>
 *
 * <p>and all aₙ = 1. Its image, δ = 4hh′/(R + R′) further away, has aₙ = e^(ikδ) (R/R′)ⁿ. The
 * difference of the two has 1 − aₙ in their place, which is built up from δ without subtracting.
 */
final class ImagePair {
  private record Dyad(Complex a, Complex b, Complex c) {
    static Dyad of(Complex[] powers, Complex x) {
      Complex c = powers[2].minus(x.times(powers[3]));
      Complex b = x.times(powers[4].minus(x.times(powers[5]))).times(3).minus(powers[3]);
      return new Dyad(powers[1].minus(x.times(c)), b, c);
    }

    Dyad times(double factor) {
      return new Dyad(a.times(factor), b.times(factor), c.times(factor));
    }

    Dyad plus(Dyad other) {
      return new Dyad(a.plus(other.a), b.plus(other.b), c.plus(other.c));
    }
  }

  private final Medium medium;
  private final int layer;
  private final Wall wall;
  private final Complex scalar;
  private final Dyad image;
  private final Dyad difference;

  // In units of R: the horizontal and the vertical offset, and the two heights.
  private final double across;
  private final double up;
  private final double targetUp;
  private final double sourceUp;

  /**
   * Takes a pair that does not coincide on the wall. At distance zero only the image counts.
   *
   * @param rise the target's height less the source's. Far from the wall the points' own
   *     coordinates give it to more digits than their heights do.
   */
  ImagePair(Medium medium, int layer, Wall wall, Separation pair, double rise) {
    this.medium = medium;
    this.layer = layer;
    this.wall = wall;
    double direct = Math.hypot(pair.rho(), rise);
    double mirrored = Math.hypot(pair.rho(), pair.targetHeight() + pair.sourceHeight());
    boolean coincide = direct < Separation.SINGULAR;
    double distance = coincide ? mirrored : direct;
    double detour =
        coincide ? 0 : 4 * pair.targetHeight() * pair.sourceHeight() / (direct + mirrored);
    Complex ik = medium.wavenumber(layer).timesI();
    Complex[] powers = new Complex[6];
    Complex[] rests = new Complex[6];
    powers[0] = ik.times(detour).exp();
    rests[0] = Response.roundTripLessOne(ik.times(detour / 2)).plus(coincide ? 1 : 0).times(-1);
    for (int n = 1; n < powers.length; n++) {
      powers[n] = powers[n - 1].times(distance / mirrored);
      rests[n] = rests[n - 1].plus(powers[n - 1].times(detour / mirrored));
    }
    Complex x = Complex.ONE.over(ik.times(distance));
    image = Dyad.of(powers, x);
    difference = Dyad.of(rests, x);
    scalar = ik.times(distance).exp().times(1 / (4 * Math.PI * distance));
    across = pair.rho() / distance;
    up = rise / distance;
    targetUp = pair.targetHeight() / distance;
    sourceUp = pair.sourceHeight() / distance;
  }

  /** Returns the radial functions as re, im, re, im. */
  double[] values(RadialFunctions functions) {
    double[] values = new double[2 * functions.count()];
    int at = 0;
    for (FieldCoupling coupling : functions.couplings()) {
      for (Complex function : functionsOf(coupling)) {
        Complex value = function.times(scalar.times(factor(coupling)));
        values[at++] = value.re();
        values[at++] = value.im();
      }
    }
    return values;
  }

  /**
   * Each function is the dipole's less its image's, which is small, plus twice the image's where
   * the two add up. A factor h − h′ beside h + h′ leaves 2h or −2h′ in the same way.
   */
  private Complex[] functionsOf(FieldCoupling coupling) {
    boolean cancels = wall.cancelsTangential(coupling.magneticSource());
    Dyad sum = difference.plus(image.times(2));
    Dyad tangential = cancels ? difference : sum;
    Dyad normal = cancels ? sum : difference;
    Dyad raisedDifference = difference.times(up).plus(image.times(-2 * sourceUp));
    Dyad raisedSum = difference.times(up).plus(image.times(2 * targetUp));
    Dyad raisedTangential = cancels ? raisedDifference : raisedSum;
    if (coupling.isCrossed()) {
      return new Complex[] {
        raisedTangential.c.times(-1),
        Complex.ZERO,
        tangential.c.times(across),
        normal.c.times(-across)
      };
    }
    double squares =
        cancels ? 2 * (targetUp * targetUp + sourceUp * sourceUp) : -4 * targetUp * sourceUp;
    Complex split = tangential.b.times(across * across / 2);
    return new Complex[] {
      tangential.a.plus(split),
      split,
      raisedTangential.b.times(across),
      (cancels ? raisedSum : raisedDifference).b.times(across),
      normal.a.plus(difference.b.times(up * up)).plus(image.b.times(squares))
    };
  }

  private Complex factor(FieldCoupling coupling) {
    return switch (coupling) {
      case E_FROM_Q -> medium.permeability(layer).timesI().times(medium.omega());
      case H_FROM_M -> medium.permittivity(layer).timesI().times(medium.omega());
      case H_FROM_Q -> medium.wavenumber(layer).timesI();
      case E_FROM_M -> medium.wavenumber(layer).timesI().times(-1);
    };
  }
}
