package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.layeredfmm.internal.scatter.ParticleVectors.Product;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * Solves E − G(−iωαE) = E_background for the fields E that excite the particles, where G is the sum
 * that the FMM applies.
 *
 * <p>GMRES runs while its basis fits, and COCR takes over from it. Neither is trusted: after each
 * run the residual is computed afresh. Half of the tolerance goes to that residual. The other half
 * goes to the errors of the background and of G, which is made more exact if a resonance needs it.
 */
final class Iteration<V> {
  /** The state after a run, all from one more product. */
  record Check<V>(
      V field,
      V residual,
      double relativeResidual,
      double coupledNorm,
      double momentNorm,
      Statistics statistics) {}

  /** A longer basis costs more to keep orthogonal than it saves in products. */
  private static final int LONGEST_BASIS = 400;

  private static final int SHORTEST_BASIS = 10;

  /** A cycle of GMRES that leaves more of the residual than this has stalled. */
  private static final double STALLED = 0.99;

  /** Bounds by Cauchy and Schwarz on a sum of unrelated errors are at least this far too high. */
  private static final double PESSIMISM = 10;

  final Convergence convergence;
  final Map<String, Double> stageSeconds = new LinkedHashMap<>();
  final List<String> warnings = new ArrayList<>();

  private final ParticleVectors<V> vectors;
  private final FieldSpace<V> space;
  private final V background;
  private final double backgroundTolerance;
  private final double tolerance;
  private double productTolerance;

  Iteration(
      ParticleVectors<V> vectors,
      FieldSpace<V> space,
      V background,
      double backgroundTolerance,
      double tolerance,
      int mostIterations,
      Progress progress) {
    this.vectors = vectors;
    this.space = space;
    this.background = background;
    this.backgroundTolerance = backgroundTolerance;
    this.tolerance = tolerance;
    productTolerance = CoupledDipoles.firstProductTolerance(tolerance);
    convergence = new Convergence(space.norm(background), tolerance / 2, mostIterations, progress);
  }

  static double attainable(double tolerance) {
    return Math.max(Settings.MIN_TOLERANCE, tolerance);
  }

  /** Returns the first check that meets the tolerance. */
  Check<V> run() {
    V field = space.combine(List.of(background), Complex.ZERO);
    if (space.norm(background) == 0) {
      return check(field);
    }
    int steps = Math.max(SHORTEST_BASIS, Math.min(LONGEST_BASIS, vectors.capacity()));
    V residual = space.combine(List.of(background), Complex.ONE);
    double before = 1;
    boolean cocrHelps = true;
    for (boolean gmres = true; ; ) {
      int started = convergence.history().size();
      V correction =
          gmres
              ? Gmres.solve(space, this::coupled, residual, steps, convergence)
              : Cocr.solve(space, this::coupled, residual, convergence);
      space.release(residual);
      field = space.replace(field, space.plus(field, Complex.ONE, correction));
      space.release(correction);
      double planned = productTolerance;
      Check<V> check = exactCheck(field);
      double after = check.relativeResidual;
      if (after + Math.min(tolerance / 2, residualDoubt(check)) <= tolerance) {
        warnOfDoubts(check);
        return check;
      }
      boolean stalled = gmres && planned == productTolerance && after > STALLED * before;
      boolean basisRanOut = gmres && convergence.history().size() - started == steps;
      cocrHelps &= gmres || after < before / 2;
      gmres = !(basisRanOut && cocrHelps);
      if (convergence.isExhausted() || (stalled && gmres)) {
        throw convergence.failure(after, tolerance);
      }
      residual = check.residual;
      before = after;
    }
  }

  /**
   * Returns ½ Re Σ q*·(E_background − residual), the power of the background for which the moments
   * are exact. Particles that barely absorb or radiate have q and E nearly in quadrature, and the
   * residual alone would outweigh their power.
   */
  double extinguished(Check<V> check) {
    V moments = space.moments(check.field);
    Complex[] dots = space.dots(List.of(background, check.residual), moments);
    space.release(moments);
    return (dots[0].re() - dots[1].re()) / 2;
  }

  /** Checks again with a more exact G if the first check leaves too much in doubt. */
  private Check<V> exactCheck(V field) {
    Check<V> check = check(field);
    double excess = residualDoubt(check) / (tolerance / 2);
    if (check.relativeResidual <= tolerance) {
      excess = Math.max(excess, powerDoubt(check) / tolerance);
    }
    if (excess <= 1 || productTolerance == Settings.MIN_TOLERANCE) {
      return check;
    }
    productTolerance = attainable(productTolerance / (3 * excess));
    space.release(check.residual);
    return check(field);
  }

  private Check<V> check(V field) {
    V moments = space.moments(field);
    double momentNorm = space.norm(moments);
    if (!Double.isFinite(momentNorm)) {
      throw convergence.failure(Double.NaN, tolerance);
    }
    Product<V> product = fieldOf(moments);
    V residual =
        space.combine(
            List.of(background, field, product.field()),
            Complex.ONE,
            Complex.real(-1),
            Complex.ONE);
    double coupledNorm = space.norm(product.field());
    space.release(product.field());
    return new Check<>(
        field,
        residual,
        convergence.relative(space.norm(residual)),
        coupledNorm,
        momentNorm,
        product.statistics());
  }

  /** Returns how far the true relative residual may lie from the computed one. */
  private double residualDoubt(Check<V> check) {
    return backgroundTolerance + productTolerance * convergence.relative(check.coupledNorm);
  }

  /** Returns the relative error that an inexact G may give the extinguished power. */
  private double powerDoubt(Check<V> check) {
    double doubt = productTolerance * check.coupledNorm * check.momentNorm / (2 * PESSIMISM);
    return doubt == 0 ? 0 : doubt / Math.abs(extinguished(check));
  }

  private void warnOfDoubts(Check<V> check) {
    warnings.addAll(check.statistics.warnings());
    double residual = check.relativeResidual + residualDoubt(check);
    if (residual > tolerance) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the residual is certain only to %.1e, because the fields between the particles"
                  + " cannot be summed more exactly than to %.0e",
              residual,
              productTolerance));
    }
    double power = powerDoubt(check);
    if (power > 30 * tolerance) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the extinguished power is certain only to %.1e, because the particles store far"
                  + " more energy than they absorb or radiate",
              power));
    }
  }

  private V coupled(V field) {
    return fieldOf(space.moments(field)).field();
  }

  /** Applies G, and releases the moments. */
  private Product<V> fieldOf(V moments) {
    Product<V> product =
        vectors.fieldOf(moments, productTolerance, (stage, fraction) -> convergence.show());
    space.hold(product.field());
    space.release(moments);
    product.statistics().stageSeconds().forEach((k, v) -> stageSeconds.merge(k, v, Double::sum));
    return product;
  }
}
