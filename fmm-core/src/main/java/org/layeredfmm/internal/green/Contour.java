package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.math.DoubleExponential;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Singularities;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Complex;

/**
 * The path of a Sommerfeld integral for a range of separations.
 *
 * <p>It dips below the real axis by at most 2 / ρ, so that J stays of order one, and by no more
 * than it takes the vertical distance to damp the waves. Where the vertical distance damps the
 * integrand within a few oscillations it stays with J. Otherwise it splits into two Hankel rays,
 * right of the singularities. Many wavelengths out it splits at once, and H1 passes the
 * singularities on a {@link FarLine}. Lengths are rounded, so that components and neighbouring
 * ranges share segments.
 */
final class Contour {
  /**
   * Nepers by which the exponentials must fall, and more for each degree of a polynomial factor.
   */
  private static final double DECAY = 48;

  private static final double DECAY_PER_DEGREE = 3;

  /** Up to this ρ / height J is cheaper than the split. */
  private static final double WIDEST_FOR_J = 3;

  /** The factor by which the highest power of kρ may cancel on the path for J. */
  private static final double MOST_CANCELLATION = 1e10;

  /**
   * The kρ ρ from the singularities to the split. It is short, as up to there the waves of an
   * expansion grow as e^(kρ R) and cancel.
   */
  private static final double SPLIT = 4;

  /** High powers of kρ have narrow peaks far out, where exponential steps would be too long. */
  private static final double EASING_WITH_POLYNOMIALS = 6;

  /** What two rays cost, in units of length of the path for J. */
  private static final double COST_OF_RAYS = 16;

  /** From so many radians of kρ ρ on, a {@link FarLine} has fewer nodes than the path for J. */
  private static final double FAR = 200;

  /** Its nodes resolve all lengths but ρ itself, so they must be below this share of ρ. */
  private static final double FLAT = 0.5;

  private final List<Segment> segments = new ArrayList<>();
  private final double step;
  private final double easing;
  private final double leastDistance;
  private final double innermost;
  private @Nullable FarLine line;
  private Complex position = Complex.ZERO;

  Contour(
      Stack stack,
      ReactionComponent component,
      List<Separation> extremes,
      int degree,
      double step) {
    this.step = step;
    easing = degree == 0 ? 1 : EASING_WITH_POLYNOMIALS;
    double decay = DECAY + DECAY_PER_DEGREE * degree;
    double rhoMin = Double.POSITIVE_INFINITY;
    double leastLoss = Double.POSITIVE_INFINITY;
    double rhoMax = 0;
    double vertical = 0;
    double distance = 0;
    double reach = 0;
    for (Separation extreme : extremes) {
      rhoMax = Math.max(rhoMax, extreme.rho());
      vertical = Math.max(vertical, extreme.vertical(component));
      rhoMin = Math.min(rhoMin, extreme.rho());
      leastLoss = Math.min(leastLoss, extreme.attenuation(component));
      distance = Math.max(distance, Math.max(extreme.rho(), width(stack, component, extreme)));
      if (degree > 0) {
        // The expansions' waves grow with the depth as J does.
        distance = Math.max(distance, extreme.targetHeight() + extreme.sourceHeight());
      }
      reach = Math.max(reach, reach(stack, component, extreme, decay));
    }
    Singularities singularities = component.singularities();
    double singular = singularities.rightBound(Singularities.PASSED_NEPERS / rhoMin);
    double split = singular + SPLIT / rhoMin;
    double unit = Math.scalb(2.0, Math.getExponent(1 / distance));
    boolean damped = (reach - singular) * rhoMax <= widestForJ(degree) * decay;
    leastDistance = Math.hypot(rhoMin, decay / reach);
    innermost = singularities.innermost();

    if (leastLoss > Sommerfeld.EXTINCT) {
      return;
    }
    double tall = vertical + 2 * stack.transparentThickness();
    if (degree == 0
        && Math.min(singular, reach) * rhoMin > FAR
        && rhoMax - rhoMin + tall < FLAT * rhoMin
        && singularities.lowerBound() == 0) {
      close(unit, SPLIT / rhoMin);
      ray(Bessel.Kind.H2, -Math.PI / 4, unit, decay / rhoMin);
      double length = roundUp(split / unit);
      double rho = (rhoMin + rhoMax) / 2;
      line = new FarLine(position, unit, length, rho, rhoMax - rhoMin, reach, singular * tall);
      position = line.end();
      ray(Bessel.Kind.H1, singularities.upperRayAngle(), unit, decay / rhoMin);
      return;
    }
    if (unit > singularities.depthLimit()) {
      close(singularities.depthLimit(), singularities.lowerBound());
    }
    if (damped || reach <= split + COST_OF_RAYS * unit) {
      double plateau = roundUp((damped ? Math.min(singular, reach) : reach) / unit);
      add(Bessel.Kind.J, unit, 0, DoubleExponential.open(plateau, reach / unit, easing));
    } else {
      if (split > position.re()) {
        close(unit, split - position.re());
      }
      ray(Bessel.Kind.H1, singularities.upperRayAngle(), unit, decay / rhoMin);
      ray(Bessel.Kind.H2, -Math.PI / 4, unit, decay / rhoMin);
    }
  }

  List<Segment> segments() {
    return segments;
  }

  Optional<FarLine> line() {
    return Optional.ofNullable(line);
  }

  /** Returns the distance in vacuum that would damp large kρ as the nearest separation does. */
  double leastDistance() {
    return leastDistance;
  }

  /** Returns about how near to its start a singularity can lie. */
  double innermost() {
    return innermost;
  }

  /**
   * The ρ / height up to which the path stays with J. There a power n of kρ cancels by (distance /
   * height)ⁿ. Between the rays it cancels by (distance / ρ)ⁿ at most, which is the worse below 1.
   */
  private static double widestForJ(int degree) {
    double slant = StrictMath.pow(MOST_CANCELLATION, 1.0 / degree);
    return Math.max(1, Math.min(WIDEST_FOR_J, Math.sqrt(slant * slant - 1)));
  }

  /**
   * The width of the bundle of waves that carries the field across the vertical distance: that
   * distance, or over many wavelengths the Fresnel radius √(Σ t/k). On the way down at 45° the
   * integrand falls as e^(−|kρ|² Σ t/2k), so a deeper path is spared the phase Σ kz t altogether.
   */
  private static double width(Stack stack, ReactionComponent component, Separation separation) {
    double square =
        separation.targetHeight() / stack.wavenumber(component.target().layer()).abs()
            + separation.sourceHeight() / stack.wavenumber(component.source().layer()).abs();
    for (int l = component.firstGapLayer(); l <= component.lastGapLayer(); l++) {
      square += stack.thickness(l) / stack.wavenumber(l).abs();
    }
    return Math.min(separation.vertical(component), Math.sqrt(square));
  }

  private void close(double unit, double length) {
    position = add(Bessel.Kind.J, unit, 0, DoubleExponential.closed(roundUp(length / unit))).end();
  }

  private void ray(Bessel.Kind kind, double angle, double unit, double rise) {
    double length = rise / Math.abs(Math.sin(angle));
    add(kind, unit, angle, DoubleExponential.open(0, length / unit, easing));
  }

  private Segment add(Bessel.Kind kind, double unit, double angle, DoubleExponential map) {
    Segment segment = new Segment(kind, position, unit, angle, map, step);
    segments.add(segment);
    return segment;
  }

  /** Rounds up to a whole number of three significant bits. */
  private static double roundUp(double length) {
    double grain = Math.max(1, Math.scalb(0.25, Math.getExponent(length)));
    return grain * Math.ceil(length / grain);
  }

  /** The real kρ at which the vertical path costs this many nepers more than at kρ = 0. */
  private static double reach(
      Stack stack, ReactionComponent component, Separation separation, double decay) {
    double kRho = decay / separation.vertical(component);
    if (kRho > 1 / (Separation.SINGULAR * Separation.SINGULAR)) {
      return Double.POSITIVE_INFINITY;
    }
    double needed = 0.98 * decay + nepers(stack, component, separation, 0);
    while (nepers(stack, component, separation, kRho) < needed) {
      kRho *= 1.15;
    }
    return kRho;
  }

  private static double nepers(
      Stack stack, ReactionComponent component, Separation separation, double kRho) {
    Complex square = Complex.real(kRho * kRho);
    double sum =
        separation.targetHeight() * damping(stack, component.target().layer(), square)
            + separation.sourceHeight() * damping(stack, component.source().layer(), square);
    for (int l = component.firstGapLayer(); l <= component.lastGapLayer(); l++) {
      sum += stack.thickness(l) * damping(stack, l, square);
    }
    return sum;
  }

  private static double damping(Stack stack, int layer, Complex kRhoSquared) {
    return stack.verticalWavenumber(layer, kRhoSquared).im();
  }
}
