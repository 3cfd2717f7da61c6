package org.layeredfmm;

import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.internal.scatter.Emitter;
import org.layeredfmm.internal.scatter.FarFieldSum;
import org.layeredfmm.internal.scatter.IncidentWave;
import org.layeredfmm.internal.scatter.ParticleBlock;
import org.layeredfmm.model.FarField;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.NoConvergenceException;
import org.layeredfmm.model.Part;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.ScatteringSummary;
import org.layeredfmm.model.Settings;

/**
 * Small particles in a layered medium, ready to be lit; and plane waves and far fields.
 *
 * <p>A particle's moment is q = −iωαE, where E is the background field, plus the other particles'
 * fields, plus its own reaction field. The settings' tolerance bounds the relative residual of
 * those equations. An instance keeps its trees and tables for the next light, and is thread-safe.
 *
 * <pre>{@code
 * InducedMoments induced = Scattering.of(medium, particles, Settings.defaults()).solve(wave);
 * double extinction = induced.summary().extinctionCrossSection().orElseThrow();
 * }</pre>
 */
public final class Scattering {
  private record Solved(double[] electric, ScatteringSummary summary) implements InducedMoments {}

  private final Medium medium;
  private final LocalVectors vectors;
  private final double tolerance;
  private final int maxIterations;
  private final Progress progress;

  private Scattering(
      Medium medium, LocalVectors vectors, double tolerance, int maxIterations, Progress progress) {
    this.medium = medium;
    this.vectors = vectors;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.progress = progress;
  }

  /**
   * Checks the particles.
   *
   * @throws InvalidInputException if one has gain or no volume, lies on an interface or in a
   *     perfect conductor, or is at the place of another; or if the settings fix an order or a part
   */
  public static Scattering of(Medium medium, Particles particles, Settings settings) {
    Settings products = CoupledDipoles.productSettings(settings);
    ParticleBlock block = new ParticleBlock(medium, particles, i -> "particle " + i);
    return new Scattering(
        medium,
        new LocalVectors(medium, block, products),
        settings.tolerance(),
        CoupledDipoles.DEFAULT_ITERATIONS,
        Progress.NONE);
  }

  /** Returns these particles with another limit on the iterations than 2,000. */
  public Scattering withMaxIterations(int iterations) {
    return new Scattering(
        medium, vectors, tolerance, CoupledDipoles.iterationLimit(iterations), progress);
  }

  /** Returns these particles with a listener, whose stage names the iteration and its residual. */
  public Scattering withProgress(Progress progress) {
    return new Scattering(medium, vectors, tolerance, maxIterations, progress);
  }

  /**
   * Returns the moments that a plane wave induces, with the cross sections.
   *
   * @throws InvalidInputException unless the wave comes from a lossless half-space
   * @throws NoConvergenceException if the residual does not reach the tolerance
   */
  public InducedMoments solve(PlaneWave wave) {
    return solved(equations().solve(new IncidentWave(medium, wave)));
  }

  /**
   * Returns the moments that dipoles induce; for a single one, with its Purcell factor.
   *
   * @throws NoConvergenceException if the residual does not reach the tolerance
   */
  public InducedMoments solve(Points sources, Moments moments) {
    if (sources.size() != 1 || moments.size() != 1) {
      return solved(
          equations().solve(within -> vectors.fieldOf(sources, moments, within, progress)));
    }
    Emitter.OwnReaction reaction =
        (at, layer) -> new GreenFunction(medium).matrix(at, layer, at, layer, Part.REACTION);
    return solved(equations().solve(new Emitter(medium, sources, moments), reaction));
  }

  /**
   * Returns a field of a plane wave in the stack, six numbers a point: the incoming wave with all
   * that the interfaces reflect and transmit.
   *
   * @param field E or H
   * @throws InvalidInputException unless the wave comes from a lossless half-space
   */
  public static double[] planeWave(Medium medium, PlaneWave wave, Points points, FieldSet field) {
    if (field == FieldSet.BOTH) {
      throw new InvalidInputException("found both fields; expected E or H, one for each call");
    }
    double[] values = new double[6 * points.size()];
    double[] none = {};
    new IncidentWave(medium, wave)
        .addTo(points, field.hasElectric() ? values : none, field.hasMagnetic() ? values : none);
    return values;
  }

  /**
   * Returns the far field of dipoles. Of the settings, it takes the threads, and the tolerance
   * above which it warns.
   *
   * @param theta each direction's angle from +z, in degrees; {@code phi} likewise, from +x
   * @throws InvalidInputException unless each direction points into a lossless half-space
   */
  public static FarField farField(
      Medium medium,
      Points sources,
      Moments moments,
      double[] theta,
      double[] phi,
      Settings settings,
      Progress progress) {
    FarFieldSum sum = new FarFieldSum(medium, theta, phi, i -> "direction " + i);
    return sum.finish(sum.of(sources, moments, settings.threads(), progress), settings.tolerance());
  }

  private CoupledDipoles<double[]> equations() {
    return new CoupledDipoles<>(vectors, tolerance, maxIterations, progress);
  }

  private static InducedMoments solved(CoupledDipoles.Induced<double[]> induced) {
    return new Solved(induced.moments(), induced.summary());
  }
}
