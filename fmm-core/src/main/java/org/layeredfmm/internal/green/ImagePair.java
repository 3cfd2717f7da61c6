package org.layeredfmm.internal.green;

import java.util.List;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Medium;

/**
 * The field of a dipole plus that of its perfect image in a {@link Wall}, in closed form and in the
 * wall's canonical frame. No digit is lost however low either point lies. An instance serves one
 * thread and allocates nothing.
 *
 * <p>With x = 1/(ikR), g = e^(ikR)/(4πR) and the offset r in units of the distance R, a dipole p
 * has the fields iωμ (A p + B r r·p) and C r × p, where
 *
 * <pre>
 *   A = g (a₁ − x a₂ + x² a₃),   B = g (−a₃ + 3x a₄ − 3x² a₅),   C = ik g (a₂ − x a₃)
 * </pre>
 *
 * <p>and all aₙ = 1. Its image, δ = 4hh′/(R + R′) further away, has aₙ = e^(ikδ) (R/R′)ⁿ. The
 * difference of the two has 1 − aₙ in their place, which is built up from δ without subtracting.
 */
public final class ImagePair {
  /** Below this modulus an exponential less one comes from its series. */
  private static final double SMALL = 0.5;

  private static final int POWERS = 5;
  private static final double[] INVERSES = new double[16];

  // Where the real parts of A, B and C lie in an array; the imaginary ones follow.
  private static final int A = 0;
  private static final int B = 2;
  private static final int C = 4;

  static {
    for (int n = 1; n < INVERSES.length; n++) {
      INVERSES[n] = 1.0 / n;
    }
  }

  private final Wall wall;
  private final FieldCoupling[] couplings;
  private final Complex[] factors;
  private final Complex ik;
  private final Complex inverseIk;

  private final double[] imagePowers = new double[2 * POWERS];
  private final double[] differencePowers = new double[2 * POWERS];
  private final double[] image = new double[6];
  private final double[] difference = new double[6];
  private final double[] exponential = new double[2];
  private final double[] functions = new double[10];

  // The present pair: g, and in units of R the horizontal and vertical offsets and the heights.
  private double scalarRe;
  private double scalarIm;
  private double across;
  private double up;
  private double targetUp;
  private double sourceUp;

  /**
   * Prepares for some blocks of the field beside a surface.
   *
   * @throws java.util.NoSuchElementException if the surface is no wall
   */
  public ImagePair(Medium medium, Surface surface, List<FieldCoupling> couplings) {
    wall = Wall.at(medium, surface).orElseThrow();
    this.couplings = couplings.toArray(new FieldCoupling[0]);
    int layer = surface.layer();
    ik = medium.wavenumber(layer).timesI();
    inverseIk = Complex.ONE.over(ik);
    factors = new Complex[this.couplings.length];
    for (int c = 0; c < factors.length; c++) {
      factors[c] =
          switch (this.couplings[c]) {
            case E_FROM_Q -> medium.permeability(layer).timesI().times(medium.omega());
            case H_FROM_M -> medium.permittivity(layer).timesI().times(medium.omega());
            case H_FROM_Q -> ik;
            case E_FROM_M -> ik.times(-1);
          };
    }
  }

  /**
   * Adds the field of one source at one target. Moments and fields take six doubles a point; the
   * arrays of kinds that no block names are not touched. At distance zero only the image counts.
   *
   * @param dx the target's x less the source's; {@code dy} likewise
   * @param rise the target's height less the source's. Far from the wall the points' own
   *     coordinates give it to more digits than their heights do.
   * @param source where the source's moments begin in {@code q} and {@code m}
   * @param target where the target's fields begin in {@code e} and {@code h}
   * @return false if the two points coincide on the wall, where the image too is left out
   */
  public boolean add(
      double dx,
      double dy,
      double rise,
      double targetHeight,
      double sourceHeight,
      double[] q,
      double[] m,
      int source,
      double[] e,
      double[] h,
      int target) {
    double rho = Math.sqrt(dx * dx + dy * dy);
    if (!locate(rho, rise, targetHeight, sourceHeight)) {
      return false;
    }
    double inverse = rho > 0 ? 1 / rho : 0;
    for (int c = 0; c < couplings.length; c++) {
      FieldCoupling coupling = couplings[c];
      radialFunctions(coupling, factors[c]);
      coupling.addField(
          functions,
          0,
          1,
          dx * inverse,
          dy * inverse,
          coupling.magneticSource() ? m : q,
          source,
          coupling.magneticField() ? h : e,
          target);
    }
    return true;
  }

  private boolean locate(double rho, double rise, double targetHeight, double sourceHeight) {
    double heights = targetHeight + sourceHeight;
    if (Math.max(rho, heights) < Separation.SINGULAR) {
      return false;
    }
    double direct = Math.sqrt(rho * rho + rise * rise);
    double mirrored = Math.sqrt(rho * rho + heights * heights);
    boolean coincide = direct < Separation.SINGULAR;
    double distance = coincide ? mirrored : direct;
    double inverse = 1 / distance;
    if (coincide) {
      for (int n = 0; n < 2 * POWERS; n += 2) {
        imagePowers[n] = 1;
        differencePowers[n] = -1;
        imagePowers[n + 1] = 0;
        differencePowers[n + 1] = 0;
      }
    } else {
      raise(4 * targetHeight * sourceHeight / (direct + mirrored), direct, 1 / mirrored);
    }
    combine(imagePowers, inverseIk.re() * inverse, inverseIk.im() * inverse, image);
    combine(differencePowers, inverseIk.re() * inverse, inverseIk.im() * inverse, difference);
    boolean lessOne = wave(distance);
    scalarRe = (lessOne ? 1 + exponential[0] : exponential[0]) * inverse * (0.25 / Math.PI);
    scalarIm = exponential[1] * inverse * (0.25 / Math.PI);
    across = rho * inverse;
    up = rise * inverse;
    targetUp = targetHeight * inverse;
    sourceUp = sourceHeight * inverse;
    return true;
  }

  /** Finds the image's aₙ, and 1 − aₙ. */
  private void raise(double detour, double direct, double inverseMirrored) {
    boolean lessOne = wave(detour);
    double re = lessOne ? 1 + exponential[0] : exponential[0];
    double im = exponential[1];
    double restRe = lessOne ? -exponential[0] : 1 - exponential[0];
    double ratio = direct * inverseMirrored;
    double shortfall = detour * inverseMirrored;
    for (int n = 0; n < 2 * POWERS; n += 2) {
      restRe += re * shortfall;
      re *= ratio;
      im *= ratio;
      imagePowers[n] = re;
      imagePowers[n + 1] = im;
      differencePowers[n] = restRe;
      differencePowers[n + 1] = -im;
    }
  }

  /** Finds e^(ik length), less one if it is near one, and returns whether it is. */
  private boolean wave(double length) {
    double re = ik.re() * length;
    double im = ik.im() * length;
    double size = Math.abs(re) + Math.abs(im);
    if (size >= SMALL) {
      double modulus = re == 0 ? 1 : Math.exp(re);
      exponential[0] = modulus * Math.cos(im);
      exponential[1] = modulus * Math.sin(im);
      return false;
    }
    double sumRe = 1;
    double sumIm = 0;
    for (int n = size < 1e-8 ? 2 : size < 1e-3 ? 5 : size < 0.05 ? 9 : 15; n > 1; n--) {
      double next = 1 + (re * sumRe - im * sumIm) * INVERSES[n];
      sumIm = (re * sumIm + im * sumRe) * INVERSES[n];
      sumRe = next;
    }
    exponential[0] = re * sumRe - im * sumIm;
    exponential[1] = re * sumIm + im * sumRe;
    return true;
  }

  /** Writes A/g, B/g and C/(ik g) for some aₙ. */
  private static void combine(double[] a, double xRe, double xIm, double[] out) {
    out[C] = a[2] - (xRe * a[4] - xIm * a[5]);
    out[C + 1] = a[3] - (xRe * a[5] + xIm * a[4]);
    out[A] = a[0] - (xRe * out[C] - xIm * out[C + 1]);
    out[A + 1] = a[1] - (xRe * out[C + 1] + xIm * out[C]);
    double re = a[6] - (xRe * a[8] - xIm * a[9]);
    double im = a[7] - (xRe * a[9] + xIm * a[8]);
    out[B] = 3 * (xRe * re - xIm * im) - a[4];
    out[B + 1] = 3 * (xRe * im + xIm * re) - a[5];
  }

  /**
   * Each function is the dipole's less its image's, which is small, plus twice the image's where
   * the two add up. A factor h − h′ beside h + h′ leaves 2h or −2h′ in the same way.
   */
  private void radialFunctions(FieldCoupling coupling, Complex factor) {
    boolean cancels = wall.cancelsTangential(coupling.magneticSource());
    double tangential = cancels ? 0 : 2;
    double normal = 2 - tangential;
    double tangentialUp = cancels ? -2 * sourceUp : 2 * targetUp;
    double normalUp = cancels ? 2 * targetUp : -2 * sourceUp;
    double normalUpSquared =
        cancels ? 2 * (targetUp * targetUp + sourceUp * sourceUp) : -4 * targetUp * sourceUp;
    double[] f = functions;
    for (int p = 0; p < 2; p++) {
      if (coupling.isCrossed()) {
        f[p] = -(difference[C + p] * up + image[C + p] * tangentialUp);
        f[2 + p] = 0;
        f[4 + p] = across * (difference[C + p] + tangential * image[C + p]);
        f[6 + p] = -across * (difference[C + p] + normal * image[C + p]);
      } else {
        f[2 + p] = across * across * (difference[B + p] + tangential * image[B + p]) / 2;
        f[p] = difference[A + p] + tangential * image[A + p] + f[2 + p];
        f[4 + p] = across * (difference[B + p] * up + image[B + p] * tangentialUp);
        f[6 + p] = across * (difference[B + p] * up + image[B + p] * normalUp);
        f[8 + p] =
            (difference[A + p] + normal * image[A + p])
                + (difference[B + p] * up * up + image[B + p] * normalUpSquared);
      }
    }
    double re = scalarRe * factor.re() - scalarIm * factor.im();
    double im = scalarRe * factor.im() + scalarIm * factor.re();
    for (int j = 0; j < 2 * coupling.functionCount(); j += 2) {
      double product = f[j] * re - f[j + 1] * im;
      f[j + 1] = f[j] * im + f[j + 1] * re;
      f[j] = product;
    }
  }
}
