package org.layeredfmm.internal.green;

import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.internal.stack.Singularities;
import org.layeredfmm.internal.stack.SmoothResonance;
import org.layeredfmm.internal.stack.Stack;
import org.layeredfmm.model.Medium;

/**
 * Makes quadrature rules for the Sommerfeld integrals of one medium, and keeps the stack's response
 * at their nodes for the next.
 *
 * <p>Thread-safe. A rule depends on the arguments alone, not on what was asked before. A tolerance
 * finer than rounding allows gives what rounding allows. An integral that cannot be had is an
 * {@link org.layeredfmm.model.InvalidInputException}.
 */
public final class Sommerfeld {
  /** Values below this have lost digits to underflow and are as good as zero. */
  public static final double UNDERFLOW = 1e-280;

  /** After this many nepers a field is below {@link #UNDERFLOW}. */
  public static final double EXTINCT = 700;

  /** The relative error of a term whose phase and exponent are small. */
  static final double ROUNDING = 1e-15;

  /** A {@link Gauge} needs no better sizes than this. */
  private static final double ROUGH = 1e-3;

  private static final int HEAP_PARTS = 24;

  private final Stack stack;
  private final SmoothResonance resonance;

  private final BoundedCache<Stretch, Spectrum> spectra =
      new BoundedCache<>(HEAP_PARTS, Spectrum::bytes);

  /** Prepares for the components of a medium. */
  public Sommerfeld(Medium medium) {
    stack = new Stack(medium);
    resonance = new SmoothResonance(stack);
  }

  /**
   * Returns a rule for translating expansions: between the given extremes, it integrates the terms
   * of some radial functions times any polynomial in kρ, kz and kz′ whose term of degree n is about
   * (kρ R)ⁿ/n!, R being up to 0.87 times the least transmission distance, and any Bessel order M
   * that comes with a factor kρ^(M − 2).
   *
   * @param tolerance the error allowed, relative to the field of a dipole at that separation
   */
  public Nodes rule(
      ReactionComponent component,
      RadialFunctions functions,
      List<Separation> extremes,
      int degree,
      double tolerance) {
    return integrate(component, s -> s.nodes(component), functions, extremes, degree, tolerance)
        .rule();
  }

  /** Returns a rule for some radial functions at all separations between the given extremes. */
  public Nodes rule(
      ReactionComponent component,
      RadialFunctions functions,
      List<Separation> extremes,
      double tolerance) {
    return rule(component, functions, extremes, 0, tolerance);
  }

  /** Returns some radial functions at one separation, as re, im, re, im. */
  public double[] values(
      ReactionComponent component,
      RadialFunctions functions,
      Separation separation,
      double tolerance) {
    return integrate(
            component, s -> s.nodes(component), functions, List.of(separation), 0, tolerance)
        .values();
  }

  /** Returns a component's size and rounding error at a separation, by one rough quadrature. */
  public Gauge gauge(
      ReactionComponent component, RadialFunctions functions, Separation separation) {
    return integrate(component, s -> s.nodes(component), functions, List.of(separation), 0, ROUGH)
        .gauge();
  }

  /**
   * Returns, for each group, the size of the term of one degree in the field's Taylor series along
   * z, at a distance from the target.
   */
  public double[] taylorTerm(
      ReactionComponent component,
      RadialFunctions functions,
      Separation separation,
      int degree,
      double distance) {
    return integrate(
            component, s -> s.nodes(component), functions, List.of(separation), degree, ROUGH)
        .highestTerm(distance);
  }

  /** The general form, for any densities that have the component's singularities and decay. */
  Quadrature integrate(
      ReactionComponent component,
      Function<Spectrum, Nodes> densities,
      RadialFunctions functions,
      List<Separation> extremes,
      int degree,
      double tolerance) {
    for (Separation extreme : extremes) {
      if (extreme.isSingular(component)) {
        throw new IllegalArgumentException(component.name() + " is infinite at " + extreme);
      }
    }
    Contour contour = new Contour(stack, component, extremes, degree, firstStep(tolerance));
    return new Quadrature(
        contour,
        new Probes(component, functions, extremes, degree, contour.leastDistance()),
        stretch -> densities.apply(spectra.get(stretch, this::spectrum)),
        tolerance);
  }

  /**
   * Returns the error that rounding leaves in an integral, relative to the sum of its terms'
   * magnitudes. It grows with the phases and the exponents in the terms.
   */
  public static double rounding(ReactionComponent component, Separation separation) {
    double distance = separation.rho() + separation.vertical(component);
    double radians = passedWavenumber(component, distance) * distance;
    double nepers = Math.min(EXTINCT, separation.attenuation(component));
    return ROUNDING * (1 + radians / 8 + nepers / 4);
  }

  /** Returns how far a contour for this distance follows the real axis, past the singularities. */
  public static double passedWavenumber(ReactionComponent component, double distance) {
    return component.singularities().rightBound(Singularities.PASSED_NEPERS / distance);
  }

  /** The error falls as e^(−c / step). This step usually suffices, and the next level proves it. */
  private static double firstStep(double tolerance) {
    double digits = Math.min(15, Math.max(3, Math.ceil(-Math.log10(tolerance))));
    return 1.6 / (digits + 1);
  }

  private Spectrum spectrum(Stretch stretch) {
    return new Spectrum(stack, resonance, stretch);
  }
}
