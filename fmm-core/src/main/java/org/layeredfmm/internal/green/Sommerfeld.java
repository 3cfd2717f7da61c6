package org.layeredfmm.internal.green;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.layeredfmm.internal.cache.BoundedCache;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;

/**
 * Makes quadrature rules for the Sommerfeld integrals of one medium. The step on each segment is
 * halved until a further halving changes no probe integral by more than the tolerance.
 *
 * <p>Thread-safe. A rule depends on the arguments alone, not on what was asked before.
 */
public final class Sommerfeld {
  /** Values below this have lost digits to underflow and are as good as zero. */
  public static final double UNDERFLOW = 1e-280;

  /** After this many nepers a field is below {@link #UNDERFLOW}. */
  public static final double EXTINCT = 700;

  /** A smooth integrand converges within these levels. */
  private static final int USUAL_LEVELS = 4;

  private static final int MOST_LEVELS = 11;

  /** Bounds the time and memory of one rule: about 3,000 wavelengths fit. */
  private static final int MOST_NODES_IN_A_LEVEL = 200_000;

  /** The relative error of a term whose phase and exponent are small. */
  private static final double ROUNDING = 1e-15;

  private static final int HEAP_PARTS = 24;

  private record Level(Segment segment, int level) {}

  private final Stack stack;
  private final int mostLevels;
  private final RadialFunctions allFunctions = RadialFunctions.all();
  private final BoundedCache<Level, Spectrum> spectra = new BoundedCache<>(HEAP_PARTS);

  /** Prepares for the components of a medium. */
  public Sommerfeld(Medium medium) {
    this(medium, MOST_LEVELS);
  }

  Sommerfeld(Medium medium, int mostLevels) {
    this.stack = new Stack(medium);
    this.mostLevels = mostLevels;
  }

  /**
   * Returns a rule for translating expansions: for ρ in a range, it integrates the pair function's
   * terms times any polynomial in kρ, kz and kz′ whose term of degree n is about (kρ R)ⁿ/n!, R
   * being up to 0.87 times the least transmission distance, and any Bessel order M that comes with
   * a factor kρ^(M − 2).
   *
   * @param tolerance the error allowed, relative to the field of a dipole at that separation
   * @throws ArithmeticException if the integrals do not converge
   */
  public Nodes rule(
      ReactionComponent component,
      double rhoMin,
      double rhoMax,
      double targetHeight,
      double sourceHeight,
      int degree,
      double tolerance) {
    List<Separation> extremes = new ArrayList<>();
    extremes.add(new Separation(rhoMax, targetHeight, sourceHeight));
    if (rhoMin < rhoMax) {
      extremes.add(new Separation(rhoMin, targetHeight, sourceHeight));
    }
    return rule(component, s -> s.nodes(component), allFunctions, extremes, degree, tolerance);
  }

  /** Returns a rule for some radial functions at all separations between the given extremes. */
  public Nodes rule(
      ReactionComponent component,
      RadialFunctions functions,
      List<Separation> extremes,
      double tolerance) {
    return rule(component, s -> s.nodes(component), functions, extremes, 0, tolerance);
  }

  /** The general form, for any densities that have the component's singularities and decay. */
  Nodes rule(
      ReactionComponent component,
      Function<Spectrum, Nodes> densities,
      RadialFunctions functions,
      List<Separation> extremes,
      int degree,
      double tolerance) {
    double rhoMin = Double.POSITIVE_INFINITY;
    double rounding = 0;
    double leastLoss = Double.POSITIVE_INFINITY;
    for (Separation extreme : extremes) {
      if (extreme.isSingular(component)) {
        throw new IllegalArgumentException(component.name() + " is infinite at " + extreme);
      }
      rhoMin = Math.min(rhoMin, extreme.rho());
      rounding = Math.max(rounding, rounding(component, extreme));
      leastLoss = Math.min(leastLoss, extreme.attenuation(component));
    }
    if (leastLoss > EXTINCT) {
      return Nodes.blank(0, Nodes.COLUMNS);
    }
    Contour contour = new Contour(stack, component, rhoMin, extremes, degree, firstStep(tolerance));
    double least = Math.sqrt(rhoMin * rhoMin + contour.dampingHeight() * contour.dampingHeight());
    Probes probes = new Probes(component, functions, extremes, degree, least);
    List<Refinement> parts = new ArrayList<>();
    double length = 0;
    for (Segment segment : contour.segments()) {
      parts.add(new Refinement(component, densities, probes, segment));
      length += segment.map().plateau();
    }
    rounding = (rounding + ROUNDING * length / 8) * (1 + degree / 8.0);
    while (true) {
      double[] sums = new double[probes.sumCount()];
      double[] magnitudes = new double[probes.magnitudeCount()];
      for (Refinement part : parts) {
        part.addTo(sums, magnitudes);
      }
      double[] allowed = probes.allowance(sums, magnitudes, tolerance / parts.size(), rounding);
      boolean converged = true;
      for (int i = 0; i < parts.size(); i++) {
        Refinement part = parts.get(i);
        if (probes.within(part.lastChange, allowed)) {
          continue;
        }
        converged = false;
        if (i == 0 && part.samples.size() == USUAL_LEVELS && part.segment.map().approach() == 0) {
          // The usual map hurries past tiny kρ, where a static or a resonant field may have weight.
          Segment patient = part.segment.resolving(component.singularities().innermost());
          parts.set(0, new Refinement(component, densities, probes, patient));
        } else {
          part.halve();
        }
      }
      if (converged) {
        return gather(parts, probes, allowed);
      }
    }
  }

  /**
   * Returns the error that rounding leaves in an integral, relative to the sum of its terms'
   * magnitudes. It grows with the phases and the exponents in the terms.
   */
  public static double rounding(ReactionComponent component, Separation separation) {
    double distance = separation.rho() + separation.vertical(component);
    double radians = component.singularities().rightBound(60 / distance) * distance;
    double nepers = Math.min(EXTINCT, separation.attenuation(component));
    return ROUNDING * (1 + radians / 8 + nepers / 4);
  }

  /** The error falls as e^(−c / step). This step usually suffices, and the next level proves it. */
  private static double firstStep(double tolerance) {
    double digits = Math.min(15, Math.max(3, Math.ceil(-Math.log10(tolerance))));
    return 1.6 / (digits + 1);
  }

  /** The last level only served as the proof: the rule consists of those before it. */
  private static Nodes gather(List<Refinement> parts, Probes probes, double[] allowed) {
    record Kept(Nodes nodes, int index, double step) {}
    List<Kept> kept = new ArrayList<>();
    for (Refinement part : parts) {
      int levels = part.samples.size() - 1;
      for (Probes.Sample sample : part.samples.subList(0, levels)) {
        for (int i = 0; i < sample.nodes().count; i++) {
          if (!probes.negligible(sample, i, allowed)) {
            kept.add(new Kept(sample.nodes(), i, part.segment.stepAt(levels - 1)));
          }
        }
      }
    }
    Nodes rule = Nodes.blank(kept.size(), parts.get(0).samples.get(0).nodes().columnCount());
    for (int i = 0; i < rule.count; i++) {
      rule.set(i, kept.get(i).nodes, kept.get(i).index, kept.get(i).step);
    }
    return rule;
  }

  private Spectrum spectrum(Level key) {
    spectra.charge(Spectrum.bytes(key.segment.nodeCount(key.level), stack.layers()));
    return new Spectrum(stack, key.segment, key.level);
  }

  /** The probe integrals over one segment, at the finest level so far. */
  private final class Refinement {
    private final ReactionComponent component;
    private final Function<Spectrum, Nodes> densities;
    private final Probes probes;
    private final Segment segment;
    private final List<Probes.Sample> samples = new ArrayList<>();
    private final double[] sums;
    private final double[] magnitudes;
    private final double[] lastChange;

    Refinement(
        ReactionComponent component,
        Function<Spectrum, Nodes> densities,
        Probes probes,
        Segment segment) {
      this.densities = densities;
      this.component = component;
      this.probes = probes;
      this.segment = segment;
      sums = new double[probes.sumCount()];
      magnitudes = new double[probes.magnitudeCount()];
      lastChange = new double[sums.length];
      if (segment.nodeCount(0) > MOST_NODES_IN_A_LEVEL / 2) {
        throw new InvalidInputException(
            ("the points are too many wavelengths apart for %s: its integral needs %s nodes;"
                    + " the limit is %s")
                .formatted(component.name(), segment.nodeCount(0), MOST_NODES_IN_A_LEVEL / 2));
      }
      halve();
      halve();
    }

    void halve() {
      int level = samples.size();
      if (level >= mostLevels || segment.nodeCount(level) > MOST_NODES_IN_A_LEVEL) {
        throw new ArithmeticException(
            "a Sommerfeld integral of " + component.name() + " does not converge on " + segment);
      }
      Spectrum spectrum = spectra.get(new Level(segment, level), Sommerfeld.this::spectrum);
      Probes.Sample sample = probes.sample(densities.apply(spectrum));
      samples.add(sample);
      double step = segment.stepAt(level);
      for (int i = 0; i < sums.length; i++) {
        lastChange[i] = step * sample.sums()[i] - sums[i] / 2;
        sums[i] += lastChange[i];
      }
      for (int i = 0; i < magnitudes.length; i++) {
        magnitudes[i] = magnitudes[i] / 2 + step * sample.magnitudes()[i];
      }
    }

    void addTo(double[] totalSums, double[] totalMagnitudes) {
      for (int i = 0; i < sums.length; i++) {
        totalSums[i] += sums[i];
      }
      for (int i = 0; i < magnitudes.length; i++) {
        totalMagnitudes[i] += magnitudes[i];
      }
    }
  }
}
