package org.layeredfmm.internal.stack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.layeredfmm.internal.math.ZeroSearch;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/**
 * Where the densities of a medium are singular in the kρ plane, as far as a contour must know.
 *
 * <p>Branch cuts and the poles of dielectric guides satisfy Re kρ² ≤ K² = max Re k², so a ray that
 * starts right of K and rises at 45° or less never meets them. That holds however large a
 * conductor's k is. Plasmons and the slow waves of lossy stacks lie further right and are searched
 * for. Only a negative permittivity can put a pole less than 45° below the real axis.
 */
public final class Singularities implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A box must resolve the waves that survive this many of its sides. */
  public static final double SURVIVAL_SIDES = 8;

  /** A contour passes the poles whose waves lose fewer nepers than this on their way sideways. */
  public static final double PASSED_NEPERS = 60;

  /** How far right of them it does so. */
  private static final double CLEARANCE = 1.1;

  /** The search adds this loss, which moves each real pole to the side it belongs on. */
  private static final double SEARCH_LOSS = 1e-7;

  private static final double SEARCH_STEP = 0.25;
  private static final double LOWER_SECTOR = Math.toRadians(-50);

  /** The contour must pass between the axis and a pole below it; nearer, that takes too long. */
  private static final double LEAST_BACKWARD_DAMPING = 1e-3;

  /** A wave that has lost this many nepers is below every tolerance. */
  private static final double EXTINCT = 25;

  /** Rounding puts a mode at cutoff this near to kρ = 0, as a share of the least wavenumber. */
  private static final double INNERMOST_SHARE = 1e-8;

  private final Complex[] branchPoints;
  private final Complex[] poles;
  private final double cutBound;
  private final double innermost;
  private final double upperRayAngle;
  private final boolean mayHidePoles;

  Singularities(Medium medium) {
    List<Complex> wavenumbers = new ArrayList<>();
    double largestSquare = 0;
    double smallest = Double.POSITIVE_INFINITY;
    boolean conducting = false;
    boolean metallic = false;
    for (int l = 0; l < medium.layerCount(); l++) {
      if (!medium.isPec(l)) {
        Complex k = medium.wavenumber(l);
        Complex square = k.times(k);
        wavenumbers.add(k);
        largestSquare = Math.max(largestSquare, square.re());
        smallest = Math.min(smallest, k.abs());
        conducting |= square.im() > 0.5 * Math.abs(square.re());
        metallic |= square.re() < 0;
      }
    }
    branchPoints = wavenumbers.toArray(new Complex[0]);
    cutBound = Math.max(Math.sqrt(largestSquare), 0.01 * smallest);
    innermost = INNERMOST_SHARE * smallest;
    // A conductor's singularities lie along 45°: keep well away from them.
    upperRayAngle = Math.toRadians(conducting ? 30 : 45);
    mayHidePoles = conducting || metallic;
    poles = search(medium, smallest).toArray(new Complex[0]);
  }

  private List<Complex> search(Medium medium, double smallest) {
    boolean lossy = false;
    boolean magneticLoss = false;
    boolean metallic = false;
    double outer = 0;
    double opticalThickness = 0;
    for (int l = 0; l < medium.layerCount(); l++) {
      if (!medium.isPec(l)) {
        double thickness = ReactionComponent.thickness(medium, l);
        Complex k = medium.wavenumber(l);
        lossy |= k.im() > 0;
        magneticLoss |= medium.permeability(l).im() > 0;
        metallic |= medium.permittivity(l).re() < 0;
        // An interface's plasmon lies below k / √loss, and a film's below log(1 / loss) / t.
        outer = Math.max(outer, 1e4 * k.abs() + 100 / thickness);
        opticalThickness += k.im() * thickness < EXTINCT ? k.re() * thickness : 0;
      }
    }
    List<Complex> found = new ArrayList<>();
    if (!lossy || medium.layerCount() == 1) {
      return found;
    }
    Stack stack = new Stack(medium, SEARCH_LOSS);
    UnaryOperator<Complex> te = kRho -> Response.at(stack, kRho).logDispersion(Stack.TE);
    UnaryOperator<Complex> tm = kRho -> Response.at(stack, kRho).logDispersion(Stack.TM);
    double apex = 1.05 * cutBound;
    double angle = Math.min(1.1 * upperRayAngle, Math.PI / 4);
    for (UnaryOperator<Complex> dispersion : magneticLoss ? List.of(te, tm) : List.of(tm)) {
      found.addAll(ZeroSearch.inSector(dispersion, apex, 0.01 * apex, outer, angle, SEARCH_STEP));
    }
    if (metallic) {
      double fine = SEARCH_STEP / (1 + opticalThickness);
      List<Complex> below = new ArrayList<>();
      below.addAll(ZeroSearch.inSector(tm, 0, 1e-3 * smallest, apex, LOWER_SECTOR, fine));
      below.addAll(ZeroSearch.inSector(tm, 0, apex, outer, LOWER_SECTOR, SEARCH_STEP));
      below.forEach(Singularities::requireDamped);
      found.addAll(below);
    }
    return found;
  }

  private static void requireDamped(Complex pole) {
    if (-pole.im() < LEAST_BACKWARD_DAMPING * pole.re()) {
      throw new InvalidInputException(
          ("the stack guides a backward wave (wavenumber about %.3g) with almost no damping, which"
                  + " is not supported: it must lose %s nepers a radian. Give the layers of negative"
                  + " permittivity more loss")
              .formatted(pole.re(), LEAST_BACKWARD_DAMPING));
    }
  }

  /** Returns about how near to kρ = 0 a singularity can lie. */
  public double innermost() {
    return innermost;
  }

  /** Returns whether a pole can lie just above the sector that is searched. */
  public boolean mayHidePoles() {
    return mayHidePoles;
  }

  /** Returns the angle at which the ray of H1 rises. */
  public double upperRayAngle() {
    return upperRayAngle;
  }

  /** Returns a kρ to the right of all cuts, and of all poles nearer the real axis than this. */
  public double rightBound(double height) {
    double bound = cutBound;
    for (Complex pole : poles) {
      if (Math.abs(pole.im()) <= height) {
        bound = Math.max(bound, pole.re());
      }
    }
    return CLEARANCE * bound;
  }

  /**
   * Returns the largest wavenumber that the expansions of boxes with this side must resolve. That
   * includes all that a translation's contour passes, from the least ρ at which it splits. Even a
   * wave that is dead when it arrives has huge terms of high degree, which only cancel in full.
   */
  public double expansionWavenumber(double side) {
    double passed = rightBound(PASSED_NEPERS / (Math.sqrt(2) * side)) / CLEARANCE;
    return Math.max(wavenumberBound(SURVIVAL_SIDES * side), passed);
  }

  /** Returns how far a contour may dip below the real axis while left of {@link #lowerBound}. */
  public double depthLimit() {
    double limit = Double.POSITIVE_INFINITY;
    for (Complex pole : poles) {
      limit = pole.im() < 0 ? Math.min(limit, -0.6 * pole.im()) : limit;
    }
    return limit;
  }

  /** Returns a kρ to the right of all poles below the real axis. */
  public double lowerBound() {
    double bound = 0;
    for (Complex pole : poles) {
      bound = pole.im() < 0 ? Math.max(bound, 1.25 * pole.re()) : bound;
    }
    return bound;
  }

  double wavenumberBound(double distance) {
    double bound = 0;
    for (Complex[] points : List.of(branchPoints, poles)) {
      for (Complex point : points) {
        if (Math.abs(point.im()) * distance < EXTINCT) {
          bound = Math.max(bound, point.re());
        }
      }
    }
    return bound;
  }
}
