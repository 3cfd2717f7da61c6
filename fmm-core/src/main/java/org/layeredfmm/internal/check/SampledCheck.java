package org.layeredfmm.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.layeredfmm.internal.accuracy.Comparison;
import org.layeredfmm.internal.accuracy.ErrorControl;
import org.layeredfmm.internal.accuracy.ErrorTally;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Verdict;

/**
 * Sums some targets directly, far below a result's tolerance, and judges the result by them.
 *
 * <p>The sum uses no expansion, and no table of the run's first pass; a small one uses no table at
 * all. The sources come in pieces, whose fields may cancel, so the error is controlled for their
 * total. What error remains counts against either verdict.
 */
public final class SampledCheck {
  /** The reference aims at this share of the result's tolerance. */
  private static final double SHARE = 0.03;

  /** Up to this many pairs, quadratures take a few seconds at most. */
  private static final long FEW_PAIRS = 3000;

  /**
   * The sources, wherever they are.
   *
   * @param sums applies a sum to pieces that together are all sources, in a fixed order
   */
  public record SourcePieces(long count, Function<PieceSum, List<EstimatedFields>> sums) {}

  private final Medium medium;
  private final Settings settings;
  private final SourcePieces sources;
  private final Points targets;
  private final int[] layers;
  private final EstimatedFields background;
  private EstimatedFields reference;

  private SampledCheck(
      Medium medium,
      Settings settings,
      SourcePieces sources,
      Points targets,
      EstimatedFields background) {
    this.medium = medium;
    this.settings = settings.withMethod(Method.DIRECT).withFields(background.fieldSet());
    this.sources = sources;
    this.targets = targets;
    this.background = background;
    layers =
        IntStream.range(0, targets.size())
            .map(i -> medium.layerOf(targets.z(i), targets.declaredLayer(i)))
            .toArray();
    reference = background;
  }

  /**
   * Judges the fields at some targets, of which there must be one.
   *
   * @param claimed the result's tolerance and part, and the threads for each piece
   * @param background what the result holds beside the sources' field
   */
  public static Verdict of(
      Medium medium,
      Settings claimed,
      SourcePieces sources,
      Points targets,
      EstimatedFields found,
      EstimatedFields background) {
    SampledCheck check = new SampledCheck(medium, claimed, sources, targets, background);
    check.converge();
    return new Comparison(found, check.reference, check.layers).verdict(claimed.tolerance());
  }

  private void converge() {
    Precision first =
        sources.count * targets.size() <= FEW_PAIRS
            ? Precision.QUADRATURE
            : Precision.forReference(settings.tolerance());
    reference = sum(first, IntStream.range(0, targets.size()).toArray());
    new ErrorControl(medium, sources.count, SHARE * settings.tolerance())
        .converge(
            first,
            tally(),
            (precision, shortfall) -> {
              int[] again = shortfall.among(reference, i -> layers[i]);
              reference = reference.improvedAt(again, sum(precision, again));
              return tally();
            });
  }

  private ErrorTally tally() {
    return ErrorTally.of(reference, i -> layers[i]);
  }

  private EstimatedFields sum(Precision precision, int[] chosen) {
    EstimatedFields total = background.select(chosen);
    int[] all = IntStream.range(0, chosen.length).toArray();
    sources
        .sums
        .apply(new PieceSum(medium, select(targets, chosen), settings, precision))
        .forEach(piece -> total.add(all, piece));
    return total;
  }

  /** Some of the points, with their layers as declared. */
  public static Points select(Points points, int[] chosen) {
    return Points.of(
            Arrays.stream(chosen).mapToDouble(points::x).toArray(),
            Arrays.stream(chosen).mapToDouble(points::y).toArray(),
            Arrays.stream(chosen).mapToDouble(points::z).toArray())
        .withLayers(Arrays.stream(chosen).map(points::declaredLayer).toArray());
  }
}
