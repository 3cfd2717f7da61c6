package org.layeredfmm.internal.scatter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.layeredfmm.internal.scatter.ParticleVectors.Product;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Statistics;

/**
 * One scattering solve on either engine, from the light to the particles' moments and the powers.
 *
 * @param <V> the engine's handle on a vector
 */
public final class CoupledDipoles<V> {
  /** Several times what a metal sphere needs in the discrete dipole approximation. */
  public static final int DEFAULT_ITERATIONS = 2000;

  /** The particles' moments, which the caller releases, and the powers. */
  public record Induced<V>(V moments, ScatteringSummary summary) {}

  private record Totals(
      int iterations,
      double residual,
      List<Double> residualHistory,
      double extinguishedPower,
      double absorbedPower,
      OptionalDouble extinctionCrossSection,
      OptionalDouble absorptionCrossSection,
      OptionalDouble purcellFactor,
      double solveSeconds,
      Map<String, Double> stageSeconds,
      Statistics lastProduct,
      List<String> warnings)
      implements ScatteringSummary {}

  private final ParticleVectors<V> vectors;
  private final FieldSpace<V> space;
  private final double tolerance;
  private final int mostIterations;
  private final Progress progress;
  private final List<String> warnings = new ArrayList<>();
  private final long started = System.nanoTime();

  /** Prepares for one call of {@code solve}. */
  public CoupledDipoles(
      ParticleVectors<V> vectors, double tolerance, int mostIterations, Progress progress) {
    this.vectors = vectors;
    this.space = new FieldSpace<>(vectors);
    this.tolerance = tolerance;
    this.mostIterations = mostIterations;
    this.progress = progress;
  }

  /**
   * Returns the settings of a product, but for their tolerance.
   *
   * @throws InvalidInputException if the user's settings would leave the residual unknown
   */
  public static Settings productSettings(Settings settings) {
    if (settings.order().isPresent() || settings.part() != Part.TOTAL) {
      throw new InvalidInputException(
          "scattering needs the total field to a tolerance; expected no fixed order and no part");
    }
    return settings.withFields(FieldSet.E);
  }

  /** Returns the tolerance of the first products, for an engine that plans before it is asked. */
  public static double firstProductTolerance(double tolerance) {
    return Iteration.attainable(tolerance / 10);
  }

  /** Returns a limit on the iterations, once it is checked. */
  public static int iterationLimit(int iterations) {
    if (iterations < 1) {
      throw new InvalidInputException(
          "the limit on iterations is %s; expected 1 or more".formatted(iterations));
    }
    return iterations;
  }

  /** Solves for a plane wave. */
  public Induced<V> solve(IncidentWave wave) {
    try (space) {
      V background =
          vectors.map(
              List.of(),
              (block, none) -> {
                double[] field = new double[6 * block.points().size()];
                wave.addTo(block.points(), field, new double[0]);
                return field;
              });
      Iteration<V> iteration = iteration(space.hold(background), 0);
      return finish(
          iteration, iteration.run(), OptionalDouble.of(wave.intensity()), OptionalDouble.empty());
    }
  }

  /** Solves for sources, given their field at the particles to any tolerance. */
  public Induced<V> solve(DoubleFunction<Product<V>> fieldOfSources) {
    try (space) {
      double exactness = Iteration.attainable(tolerance / 10);
      Iteration<V> iteration = iteration(hold(fieldOfSources.apply(exactness)), exactness);
      return finish(iteration, iteration.run(), OptionalDouble.empty(), OptionalDouble.empty());
    }
  }

  /** Solves for a single source, and finds its Purcell factor. */
  public Induced<V> solve(Emitter emitter, Emitter.OwnReaction reaction) {
    Optional<String> obstacle = emitter.obstacle().or(() -> collision(emitter.point));
    if (obstacle.isPresent()) {
      warnings.add("there is no Purcell factor, because " + obstacle.get());
      return solve(exactness -> vectors.fieldOf(emitter.point, emitter.moments, exactness));
    }
    try (space) {
      // The power is a small real part of a large near field; and one source costs little.
      double exactness = Iteration.attainable(tolerance / 1000);
      double power = emitter.stackPower(reaction);
      V background = hold(vectors.fieldOf(emitter.point, emitter.moments, exactness));
      V reversed =
          emitter
              .reversalFactor()
              .map(factor -> space.combine(List.of(background), factor))
              .orElseGet(
                  () -> hold(vectors.fieldOf(emitter.point, emitter.timeReversed(), exactness)));
      Iteration<V> iteration = iteration(background, exactness);
      Iteration.Check<V> check = iteration.run();
      // The residual works on the particles like a second source. Counting its power too gives all
      // that leaves these currents, which is as exact as they are.
      power -= space.reaction(check.field(), reversed).re() / 2;
      power -= space.dots(List.of(space.moments(check.field())), check.residual())[0].re() / 2;
      OptionalDouble purcell = OptionalDouble.of(power / emitter.unboundedPower());
      return finish(iteration, check, OptionalDouble.empty(), purcell);
    }
  }

  private Optional<String> collision(Points source) {
    double[] count =
        vectors.sum(
            List.of(),
            (block, none) ->
                new double[] {
                  (double)
                      IntStream.range(0, block.points().size())
                          .filter(i -> block.isAt(i, source.x(0), source.y(0), source.z(0)))
                          .count()
                });
    return count[0] == 0
        ? Optional.empty()
        : Optional.of("a particle lies at the source, whose direct field there is left out");
  }

  private V hold(Product<V> product) {
    warnings.addAll(product.statistics().warnings());
    return space.hold(product.field());
  }

  private Iteration<V> iteration(V background, double exactness) {
    return new Iteration<>(
        vectors, space, background, exactness, tolerance, mostIterations, progress);
  }

  private Induced<V> finish(
      Iteration<V> iteration,
      Iteration.Check<V> check,
      OptionalDouble intensity,
      OptionalDouble purcell) {
    double extinguished = iteration.extinguished(check);
    double[] sums =
        vectors.sum(
            List.of(check.field()),
            (block, in) -> new double[] {block.absorbed(in.get(0)), block.large()});
    double absorbed = sums[0];
    warnings.addAll(iteration.warnings);
    if (sums[1] > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%.0f particles have a radius above 1/|k|, too large for one dipole; check the unit of"
                  + " volume, or fill each with a lattice",
              sums[1]));
    }
    if (absorbed < -tolerance * Math.abs(extinguished)) {
      warnings.add(
          "the absorbed power is negative: the particles lose less than their layer would, or"
              + " alpha lacks its radiation damping");
    }
    List<Double> history = iteration.convergence.history();
    V moments = space.moments(check.field());
    progress.update(
        String.format(Locale.ROOT, "converged, residual %.1e", check.relativeResidual()), 1);
    return new Induced<>(
        space.surrender(moments),
        new Totals(
            history.size(),
            check.relativeResidual(),
            history,
            extinguished,
            absorbed,
            over(extinguished, intensity),
            over(absorbed, intensity),
            purcell,
            (System.nanoTime() - started) / 1e9,
            Collections.unmodifiableMap(iteration.stageSeconds),
            iteration.statistics(),
            warnings.stream().distinct().toList()));
  }

  private static OptionalDouble over(double power, OptionalDouble intensity) {
    return intensity.stream().map(value -> power / value).findAny();
  }
}
