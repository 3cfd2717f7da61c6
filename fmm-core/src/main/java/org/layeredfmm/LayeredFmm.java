package org.layeredfmm;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.layeredfmm.internal.accuracy.EstimatedFields;
import org.layeredfmm.internal.check.SampledCheck;
import org.layeredfmm.internal.check.TargetSample;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Verdict;

/**
 * The fields of dipoles in a planar layered medium, computed in this JVM.
 *
 * <p>Start the JVM with {@code --add-modules=jdk.incubator.vector}; without it, slower scalar
 * kernels run. Every method throws {@link InvalidInputException} for a point inside a perfect
 * conductor and for a problem past the limits that the README lists.
 */
public final class LayeredFmm {
  private LayeredFmm() {}

  /**
   * The fields at the sources themselves. Each feels its own reaction field, but not its direct
   * one.
   */
  public static Fields solve(Medium medium, Points sources, Moments moments, Settings settings) {
    return plan(medium, sources, settings.withPlanMemory(0)).apply(moments);
  }

  /** The fields at separate targets. */
  public static Fields solve(
      Medium medium, Points sources, Moments moments, Points targets, Settings settings) {
    return plan(medium, sources, targets, settings.withPlanMemory(0)).apply(moments);
  }

  /** Prepares for many sets of moments at the same sources, which are also the targets. */
  public static Plan plan(Medium medium, Points sources, Settings settings) {
    return new Plan(medium, sources, null, settings);
  }

  /** Prepares for many sets of moments at the same sources and separate targets. */
  public static Plan plan(Medium medium, Points sources, Points targets, Settings settings) {
    return new Plan(medium, sources, targets, settings);
  }

  /**
   * The fields summed pair by pair, without any expansion and well below the settings' tolerance.
   * The time grows with the number of sources times that of targets.
   */
  public static Fields directSum(
      Medium medium, Points sources, Moments moments, Points targets, Settings settings) {
    return solve(medium, sources, moments, targets, settings.withMethod(Method.DIRECT));
  }

  /**
   * Checks a result: sums a sample of its targets directly, spread over the layers, and judges the
   * errors by the settings' tolerance.
   *
   * @param targets those of the result, which may be the sources
   */
  public static Verdict verify(
      Medium medium,
      Points sources,
      Moments moments,
      Points targets,
      Fields result,
      Settings settings,
      int sampleSize) {
    if (result.size() != targets.size() || Math.min(targets.size(), sampleSize) < 1) {
      throw new InvalidInputException(
          "found fields at %s of %s targets and a sample of %s; expected fields at all targets, and a sample of one at least"
              .formatted(result.size(), targets.size(), sampleSize));
    }
    int[] rows =
        TargetSample.rows(
            LongStream.range(0, result.size()).toArray(),
            IntStream.range(0, result.size()).map(result::layer).toArray(),
            sampleSize);
    EstimatedFields found =
        EstimatedFields.exact(result.electric(), result.magnetic()).select(rows);
    return SampledCheck.of(
        medium,
        settings,
        new SampledCheck.SourcePieces(sources.size(), sum -> List.of(sum.of(sources, moments))),
        SampledCheck.select(targets, rows),
        found,
        EstimatedFields.zeros(found.fieldSet(), rows.length));
  }
}
