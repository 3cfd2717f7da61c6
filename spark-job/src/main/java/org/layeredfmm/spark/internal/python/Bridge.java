package org.layeredfmm.spark.internal.python;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.GreenFunction;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.Plan;
import org.layeredfmm.Scattering;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.SparkSettings;
import org.layeredfmm.spark.internal.config.Echo;
import org.layeredfmm.spark.internal.config.MediumFile;

/** The public API in the form that Python needs: whole arrays, and long calls in the background. */
public final class Bridge {
  /** The size of the largest medium file. */
  public static final int MEDIUM_FILE_BYTES = MediumFile.MAX_BYTES;

  private static final int MATRIX_NUMBERS = 6 * 6 * 2;
  private static final int MOST_MATRICES = Integer.MAX_VALUE / MATRIX_NUMBERS - 1;

  private Bridge() {}

  /** Returns the medium of keyword arguments, given as JSON, and adds to the warnings. */
  public static Medium medium(String json, List<String> warnings) {
    return MediumFile.parseArguments(json, warnings::add);
  }

  /** Returns the medium of a file's bytes, and adds to the warnings. */
  public static Medium mediumFile(byte[] content, String path, List<String> warnings) {
    return MediumFile.parse(content, path, warnings::add);
  }

  /** Returns the text of a medium file that gives exactly this medium. */
  public static String json(Medium medium) {
    return MediumFile.json(medium);
  }

  /** Returns the medium in words. */
  public static List<String> echo(Medium medium) {
    return Echo.medium(medium);
  }

  /** Starts to plan; without targets, for the sources themselves. */
  public static Computation<Plan> plan(
      Medium medium, Points sources, @Nullable Points targets, Settings settings) {
    return Computation.start(
        progress ->
            targets == null
                ? LayeredFmm.plan(medium, sources, settings)
                : LayeredFmm.plan(medium, sources, targets, settings));
  }

  /** Starts to apply a plan. */
  public static Computation<Fields> apply(Plan plan, Moments moments) {
    return Computation.start(progress -> plan.apply(moments, progress));
  }

  /** Starts to apply a plan to several sets of moments. */
  public static Computation<List<Fields>> applyAll(Plan plan, Moments[] sets) {
    return Computation.start(progress -> plan.applyAll(List.of(sets), progress));
  }

  /** Returns the layer of each target. */
  public static int[] layers(Fields fields) {
    return IntStream.range(0, fields.size()).map(fields::layer).toArray();
  }

  /** Starts to light particles with a plane wave. */
  public static Computation<InducedMoments> scatter(Scattering particles, PlaneWave wave) {
    return Computation.start(progress -> particles.withProgress(progress).solve(wave));
  }

  /** Starts to light particles with dipoles. */
  public static Computation<InducedMoments> scatter(
      Scattering particles, Points sources, Moments moments) {
    return Computation.start(progress -> particles.withProgress(progress).solve(sources, moments));
  }

  /** Starts on a far field. */
  public static Computation<FarField> farField(
      Medium medium,
      Points sources,
      Moments moments,
      double[] theta,
      double[] phi,
      Settings settings) {
    return Computation.start(
        progress -> Scattering.farField(medium, sources, moments, theta, phi, settings, progress));
  }

  /**
   * Returns the settings for a session. Python cannot load their class while Spark's are absent.
   */
  public static Map<String, String> sparkSettings() {
    return SparkSettings.recommended();
  }

  /** Starts on the matrix between each target and the source of the same index, row by row. */
  public static Computation<double[]> green(
      GreenFunction green, Points targets, Points sources, Part part) {
    if (targets.size() > MOST_MATRICES) {
      throw new InvalidInputException(
          "found %s pairs; the limit is %s".formatted(targets.size(), MOST_MATRICES));
    }
    return Computation.start(progress -> matrices(green, targets, sources, part, progress));
  }

  private static double[] matrices(
      GreenFunction green, Points targets, Points sources, Part part, Progress progress) {
    double[] numbers = new double[MATRIX_NUMBERS * targets.size()];
    AtomicInteger done = new AtomicInteger();
    IntStream.range(0, targets.size())
        .parallel()
        .forEach(
            pair -> {
              Complex[][] matrix =
                  green.matrix(
                      position(targets, pair),
                      targets.declaredLayer(pair),
                      position(sources, pair),
                      sources.declaredLayer(pair),
                      part);
              copy(matrix, numbers, MATRIX_NUMBERS * pair);
              progress.update("Green's function", done.incrementAndGet() / (double) targets.size());
            });
    return numbers;
  }

  private static double[] position(Points points, int i) {
    return new double[] {points.x(i), points.y(i), points.z(i)};
  }

  private static void copy(Complex[][] matrix, double[] numbers, int start) {
    int at = start;
    for (Complex[] row : matrix) {
      for (Complex entry : row) {
        numbers[at++] = entry.re();
        numbers[at++] = entry.im();
      }
    }
  }
}
