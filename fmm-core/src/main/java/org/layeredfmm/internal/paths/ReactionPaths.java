package org.layeredfmm.internal.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.layeredfmm.internal.cache.OperatorCache;
import org.layeredfmm.internal.green.Densities;
import org.layeredfmm.internal.green.FieldCoupling;
import org.layeredfmm.internal.green.Sommerfeld;
import org.layeredfmm.internal.math.Bessel;
import org.layeredfmm.internal.stack.ReactionComponent;
import org.layeredfmm.internal.stack.Separation;
import org.layeredfmm.model.Complex;

/** A reaction component as cylindrical waves. */
public final class ReactionPaths extends WavePaths {
  /** The least kρ ρ at which J splits into Hankel functions, past the singularities. */
  private static final double SPLIT = 4;

  /** A quadrature for one pair is sure to be this good, even a thousand wavelengths out. */
  private static final double SURE = 1e-10;

  /** The errors of a rule's panels add up to no more than this many times its tolerance. */
  private static final double AGREEMENT = 5;

  private final ReactionComponent component;
  private final Sommerfeld sommerfeld;
  private final OperatorCache cache;

  public ReactionPaths(
      ReactionComponent component,
      List<FieldCoupling> couplings,
      Sommerfeld sommerfeld,
      OperatorCache cache) {
    super(component.medium(), component.target().layer(), component.source().layer(), couplings);
    this.component = component;
    this.sommerfeld = sommerfeld;
    this.cache = cache;
  }

  /** The search for poles could miss one, so the rule must also meet the usual quadrature. */
  @Override
  public Optional<WaveRule> grazing(Span span) {
    WaveProbes probes = new WaveProbes(this, span);
    return LiftedPath.of(component, span, cache)
        .flatMap(path -> Panels.settle(probes, path.pieces(), path.residues()))
        .filter(rule -> meetsQuadrature(rule, probes, span));
  }

  private boolean meetsQuadrature(WaveRule rule, WaveProbes probes, Span span) {
    double tolerance = Math.max(SURE, span.tolerance());
    WaveProbes.Sums sums = probes.sum(rule.waves());
    // Of the other separations, each lies between two of these.
    for (int at = 0; at < span.separations().size(); at += 3) {
      Separation separation = span.separations().get(at);
      double[] exact = sommerfeld.values(component, functions, separation, tolerance);
      double[] rounding = sommerfeld.gauge(component, functions, separation).errors();
      for (int coupling = 0; coupling < functions.couplings().size(); coupling++) {
        double allowed =
            probes.allowed(sums, at, coupling, tolerance)
                + rounding[2 * coupling]
                + rounding[2 * coupling + 1];
        if (!(probes.distance(sums, at, coupling, exact, 0) <= AGREEMENT * allowed)) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  public WaveRule above(Span span) {
    Densities densities = new Densities(component);
    double evanescent = span.nepers() / (span.lowest() + component.gap());
    return rule(span, dipped(densities, span, Math.hypot(densities.rightBound(0), evanescent)));
  }

  /** As a {@code Contour}: J past the singularities, and then a ray for each Hankel function. */
  @Override
  public WaveRule beside(Span span) {
    Densities densities = new Densities(component);
    double rise = span.nepers() / span.nearest();
    double end = densities.rightBound(2 * rise) + SPLIT / span.nearest();
    List<PathPiece> pieces = new ArrayList<>(dipped(densities, span, end));
    Complex split = new Complex(end, -depth(densities, span));
    Complex up = new Complex(rise / Math.tan(densities.upperRayAngle()), rise);
    Complex down = new Complex(rise, -rise);
    pieces.add(PathPiece.line(at -> densities.at(Bessel.Kind.H1, at), split, split.plus(up), 0));
    pieces.add(PathPiece.line(at -> densities.at(Bessel.Kind.H2, at), split, split.plus(down), 0));
    return rule(span, pieces);
  }

  private List<PathPiece> dipped(Densities densities, Span span, double end) {
    return PathPiece.dipped(
        at -> densities.at(Bessel.Kind.J, at),
        end,
        depth(densities, span),
        span.farthest() + span.highest());
  }

  private static double depth(Densities densities, Span span) {
    return Math.min(span.depth(), densities.depthLimit());
  }

  @Override
  public double wavenumberBound(double distance) {
    return component.wavenumberBound(distance);
  }

  @Override
  public double expansionWavenumber(double side) {
    return component.singularities().expansionWavenumber(side);
  }
}
