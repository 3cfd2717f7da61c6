package org.layeredfmm.internal.stack;

import java.util.Optional;
import org.layeredfmm.model.Medium;

/**
 * The kind of perfect mirror that a good reflector resembles.
 *
 * <p>Beside one, a dipole's direct and reflected fields can cancel beyond what doubles hold. The
 * same sum is then better taken as an {@code ImagePair} plus {@link
 * ReactionComponent#withoutImage}. That is exact however poor the resemblance.
 */
public enum Wall {
  /** Tangential E vanishes on it, as on a conductor seen from air. */
  ELECTRIC,

  /** Tangential H vanishes on it, as on air seen from a conductor, or on a ferrite. */
  MAGNETIC;

  /** Below this ratio of ε or of μ, cancellation costs less than two digits. */
  private static final double LEAST_CONTRAST = 30;

  /** A layer of this contrast hides those behind it, however thin it is. */
  private static final double OPAQUE_CONTRAST = 1e4;

  /** A coating of fewer radians and nepers than this lets the reflector behind it show. */
  private static final double THICKEST_COATING = 0.1;

  /** Returns the wall that a surface resembles from inside its layer, if any. */
  public static Optional<Wall> at(Medium medium, Surface surface) {
    int own = surface.layer();
    int outward = surface.isMirrored() ? -1 : 1;
    Optional<Wall> wall = Optional.empty();
    double strongest = LEAST_CONTRAST;
    double phase = 0;
    for (int l = own + outward;
        phase < THICKEST_COATING && strongest < OPAQUE_CONTRAST;
        l += outward) {
      if (medium.isPec(l)) {
        return Optional.of(ELECTRIC);
      }
      double epsilon = medium.permittivity(l).abs() / medium.permittivity(own).abs();
      double mu = medium.permeability(l).abs() / medium.permeability(own).abs();
      double contrast = Math.max(Math.max(epsilon, 1 / epsilon), Math.max(mu, 1 / mu));
      if (contrast > strongest) {
        strongest = contrast;
        wall = Optional.of(epsilon > mu ? ELECTRIC : MAGNETIC);
      }
      phase += medium.wavenumber(l).abs() * ReactionComponent.thickness(medium, l);
    }
    return wall;
  }

  /** Returns the reflection coefficient, ±1, of the perfect mirror. */
  public int reflection(int polarisation) {
    return (this == ELECTRIC) == (polarisation == Stack.TM) ? 1 : -1;
  }

  /** Returns whether a tangential q, or a tangential m, has an image of the opposite sign. */
  public boolean cancelsTangential(boolean magneticDipole) {
    return (this == MAGNETIC) == magneticDipole;
  }
}
