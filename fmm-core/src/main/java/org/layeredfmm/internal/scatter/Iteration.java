package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.ParticleVectors.Product;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * Solves E − G(−iωαE) = E_background for the fields E that excite the particles, where G is the sum
 * that the FMM applies.
 *
 * <p>GMRES runs while its basis fits, and COCR takes over from it. Half of the tolerance goes to
 * the computed residual. The other half goes to the errors of the background and of G. Unless those
 * are plainly small, one more product gives the residual afresh, with a more exact G if a resonance
 * needs it.
 */
final class Iteration<V> {
  /**
   * The state after a run.
   *
   * @param coupledNorm the size of the field to which the products' tolerance is relative
   */
  record Check<V>(
      V field, V residual, double relativeResidual, double coupledNorm, double momentNorm) {}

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
  private @Nullable Statistics statistics;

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
    if (space.norm(background) == 0) {
      return freshCheck(background);
    }
    int steps = Math.max(SHORTEST_BASIS, Math.min(LONGEST_BASIS, vectors.capacity()));
    Gmres.Cycle<V> first = Gmres.solve(space, this::coupled, background, steps, convergence);
    Check<V> check = check(first.x(), first.residual(), first.coupledNorm());
    if (!isSettled(check) || powerDoubt(check) > tolerance) {
      space.release(check.residual);
      check = exactCheck(check.field);
    }
    boolean basisRanOut = convergence.history().size() == steps;
    boolean cocrHelps = true;
    while (check.relativeResidual + Math.min(tolerance / 2, residualDoubt(check)) > tolerance) {
      double before = check.relativeResidual;
      if (convergence.isExhausted()) {
        throw convergence.failure(before, tolerance);
      }
      boolean cocr = basisRanOut && cocrHelps;
      int started = convergence.history().size();
      double planned = productTolerance;
      check = improved(check, cocr, steps);
      basisRanOut = cocr || convergence.history().size() - started == steps;
      cocrHelps &= !cocr || check.relativeResidual < before / 2;
      boolean stalled = check.relativeResidual > Math.max(tolerance / 2, STALLED * before);
      if (stalled && !cocr && planned == productTolerance) {
        throw convergence.failure(check.relativeResidual, tolerance);
      }
    }
    warnOfDoubts(check);
    return check;
  }

  /** Returns the statistics of the last product. */
  Statistics statistics() {
    return Objects.requireNonNull(statistics);
  }

  private boolean isSettled(Check<V> check) {
    return check.relativeResidual + residualDoubt(check) <= tolerance;
  }

  private Check<V> improved(Check<V> check, boolean cocr, int steps) {
    V correction;
    if (cocr) {
      correction = Cocr.solve(space, this::coupled, check.residual, convergence);
    } else {
      Gmres.Cycle<V> cycle = Gmres.solve(space, this::coupled, check.residual, steps, convergence);
      correction = space.replace(cycle.residual(), cycle.x());
    }
    V field = space.plus(check.field, Complex.ONE, correction);
    List.of(check.field, check.residual, correction).forEach(space::release);
    return exactCheck(field);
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
    Check<V> check = freshCheck(field);
    double excess = residualDoubt(check) / (tolerance / 2);
    if (check.relativeResidual <= tolerance) {
      excess = Math.max(excess, powerDoubt(check) / tolerance);
    }
    if (excess <= 1 || productTolerance == Settings.MIN_TOLERANCE) {
      return check;
    }
    productTolerance = attainable(productTolerance / (3 * excess));
    space.release(check.residual);
    return freshCheck(field);
  }

  private Check<V> freshCheck(V field) {
    V coupled = coupled(field);
    V residual =
        space.combine(
            List.of(background, field, coupled), Complex.ONE, Complex.real(-1), Complex.ONE);
    double coupledNorm = space.norm(coupled);
    space.release(coupled);
    return check(field, residual, coupledNorm);
  }

  private Check<V> check(V field, V residual, double coupledNorm) {
    V moments = space.moments(field);
    double momentNorm = space.norm(moments);
    space.release(moments);
    double relative = convergence.relative(space.norm(residual));
    if (!Double.isFinite(relative + momentNorm)) {
      throw convergence.failure(Double.NaN, tolerance);
    }
    return new Check<>(field, residual, relative, coupledNorm, momentNorm);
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
    warnings.addAll(statistics().warnings());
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
    // The last product may know that it did better than it was asked to.
    double power =
        powerDoubt(check) * Math.min(1, 10 * statistics().estimatedError() / productTolerance);
    if (power > 30 * tolerance) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the extinguished power is certain only to %.1e, because the particles store far"
                  + " more energy than they absorb or radiate",
              power));
    }
  }

  /** Returns G(−iωαE). */
  private V coupled(V field) {
    V moments = space.moments(field);
    Product<V> product =
        vectors.fieldOf(moments, productTolerance, (stage, fraction) -> convergence.show());
    statistics = product.statistics();
    statistics.stageSeconds().forEach((name, time) -> stageSeconds.merge(name, time, Double::sum));
    return space.replace(moments, space.hold(product.field()));
  }
}
