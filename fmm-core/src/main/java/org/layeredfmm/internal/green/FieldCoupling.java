package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.List;

/**
 * One 3×3 block of the Green's function, which a few radial functions of ρ and the heights fix.
 *
 * <p>In cylindrical components, E from q and H from m are
 *
 * <pre>
 *   f₀+f₁    0     f₃
 *     0    f₀−f₁   0
 *     f₂     0     f₄
 * </pre>
 *
 * <p>and E from m and H from q are
 *
 * <pre>
 *     0    f₀+f₁   0
 *   f₁−f₀    0     f₃
 *     0      f₂    0
 * </pre>
 */
public enum FieldCoupling {
  E_FROM_Q(false, false),
  E_FROM_M(false, true),
  H_FROM_Q(true, false),
  H_FROM_M(true, true);

  /** The functions before this one act on a horizontal dipole, the others on a vertical one. */
  public static final int FIRST_VERTICAL = 3;

  private final boolean magneticField;
  private final boolean magneticSource;

  FieldCoupling(boolean magneticField, boolean magneticSource) {
    this.magneticField = magneticField;
    this.magneticSource = magneticSource;
  }

  /** Returns the blocks between the given kinds of dipole and of field. */
  public static List<FieldCoupling> between(boolean q, boolean m, boolean e, boolean h) {
    List<FieldCoupling> couplings = new ArrayList<>();
    for (FieldCoupling coupling : values()) {
      if ((coupling.magneticSource ? m : q) && (coupling.magneticField ? h : e)) {
        couplings.add(coupling);
      }
    }
    return List.copyOf(couplings);
  }

  /** Returns whether the field is H. */
  public boolean magneticField() {
    return magneticField;
  }

  /** Returns whether the dipole is m. */
  public boolean magneticSource() {
    return magneticSource;
  }

  /** Returns whether field and dipole are of different kinds. */
  public boolean isCrossed() {
    return magneticField != magneticSource;
  }

  /** Returns the block that reciprocity ties to this one. */
  public FieldCoupling reciprocal() {
    return !isCrossed() ? this : this == E_FROM_M ? H_FROM_Q : E_FROM_M;
  }

  /** Returns the number of radial functions. */
  public int functionCount() {
    return isCrossed() ? 4 : 5;
  }

  /** Returns the order of the Bessel function in a radial function. */
  static int besselOrder(int function) {
    return function == 1 ? 2 : function == 2 || function == 3 ? 1 : 0;
  }

  /**
   * Adds the field of one dipole, in Cartesian components: six doubles each, x re, x im and so on.
   *
   * @param f the real and imaginary parts of the radial functions, {@code stride} apart from {@code
   *     at} on
   * @param cos with {@code sin}, the direction from source to target; both zero if ρ is
   */
  public void addField(
      double[] f,
      int at,
      int stride,
      double cos,
      double sin,
      double[] moments,
      int source,
      double[] field,
      int target) {
    // A crossed block acts on the horizontal moment turned by −90°, and turns the field of the
    // vertical moment by +90°.
    boolean crossed = isCrossed();
    double xRe = crossed ? moments[source + 2] : moments[source];
    double xIm = crossed ? moments[source + 3] : moments[source + 1];
    double yRe = crossed ? -moments[source] : moments[source + 2];
    double yIm = crossed ? -moments[source + 1] : moments[source + 3];
    double zRe = moments[source + 4];
    double zIm = moments[source + 5];
    double alongRe = cos * xRe + sin * yRe;
    double alongIm = cos * xIm + sin * yIm;
    double acrossRe = cos * yRe - sin * xRe;
    double acrossIm = cos * yIm - sin * xIm;

    double re = f[at + 2 * stride];
    double im = f[at + 3 * stride];
    double radialRe = re * alongRe - im * alongIm;
    double radialIm = re * alongIm + im * alongRe;
    double azimuthalRe = im * acrossIm - re * acrossRe;
    double azimuthalIm = -(re * acrossIm + im * acrossRe);
    re = f[at + 4 * stride];
    im = f[at + 5 * stride];
    double verticalRe = re * alongRe - im * alongIm;
    double verticalIm = re * alongIm + im * alongRe;
    re = f[at + 6 * stride];
    im = f[at + 7 * stride];
    if (crossed) {
      azimuthalRe += re * zRe - im * zIm;
      azimuthalIm += re * zIm + im * zRe;
    } else {
      radialRe += re * zRe - im * zIm;
      radialIm += re * zIm + im * zRe;
      re = f[at + 8 * stride];
      im = f[at + 9 * stride];
      verticalRe += re * zRe - im * zIm;
      verticalIm += re * zIm + im * zRe;
    }
    re = f[at];
    im = f[at + stride];
    field[target] += re * xRe - im * xIm + (cos * radialRe - sin * azimuthalRe);
    field[target + 1] += re * xIm + im * xRe + (cos * radialIm - sin * azimuthalIm);
    field[target + 2] += re * yRe - im * yIm + (sin * radialRe + cos * azimuthalRe);
    field[target + 3] += re * yIm + im * yRe + (sin * radialIm + cos * azimuthalIm);
    field[target + 4] += verticalRe;
    field[target + 5] += verticalIm;
  }
}
