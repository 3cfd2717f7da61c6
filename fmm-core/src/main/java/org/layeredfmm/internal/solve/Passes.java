package org.layeredfmm.internal.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.layeredfmm.internal.accuracy.AccuracyWarnings;
import org.layeredfmm.internal.accuracy.ErrorControl;
import org.layeredfmm.internal.accuracy.FarShare;
import org.layeredfmm.internal.accuracy.Neighbours;
import org.layeredfmm.internal.accuracy.Precision;
import org.layeredfmm.internal.layout.Layout;
import org.layeredfmm.internal.pass.Shares;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.internal.terms.Scene;
import org.layeredfmm.model.Method;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Statistics;

/** One solve: a first pass, those that the {@link ErrorControl} asks for, and their statistics. */
public final class Passes {
  /**
   * The share of the progress that is left which each pass takes, since their number is unknown.
   */
  private static final double SHARE_OF_THE_REST = 0.8;

  /** The direct method is what other results are held against. */
  private static final double DIRECT_SHARE = 0.1;

  // The share of the tolerance that an estimate must keep. It adds the errors of boxes in squares,
  // and the true error can be about as large among random dipoles, and half as large again
  // elsewhere.
  private static final double RANDOM_SHARE = 0.85;
  private static final double COHERENT_SHARE = 0.6;

  private final Scene scene;
  private final MomentKinds kinds;
  private final PassRunner runner;
  private final Progress progress;
  private double done;
  private int passes;
  private PassSummary summary = PassSummary.of(List.of());

  private Passes(Scene scene, MomentKinds kinds, PassRunner runner, Progress progress) {
    this.scene = scene;
    this.kinds = kinds;
    this.runner = runner;
    this.progress = progress;
  }

  /**
   * Solves, and leaves the fields with the runner.
   *
   * @param startNanos when the time that the statistics count began
   */
  public static Statistics run(
      GeometrySteps geometry,
      Layout layout,
      MomentKinds kinds,
      PassRunner runner,
      Progress progress,
      long startNanos) {
    Passes passes = new Passes(geometry.scene, kinds, runner, progress);
    passes.converge(first(geometry, kinds, runner).precision());
    progress.update("solved", 1);
    return passes.statistics(layout, (System.nanoTime() - startNanos) * 1e-9);
  }

  /** The pass with which a solve starts. */
  public static Pass first(GeometrySteps geometry, MomentKinds kinds, PassRunner runner) {
    Scene scene = geometry.scene;
    Neighbours most = geometry.sourcesAreTargets ? Neighbours.DOMINANT : Neighbours.APART;
    // Among more targets, boxes of a few sources are translated, and those have no slack to give.
    Neighbours neighbours =
        scene.sources.total() < scene.targets.total()
            ? Neighbours.UNKNOWN
            : Neighbours.least(List.of(most, runner.neighbours()));
    boolean crossed = kinds.areCrossedBy(scene.settings.fields());
    double loosening = FarShare.loosening(scene.medium, scene.sources, crossed);
    return new Pass(
        kinds,
        Precision.first(scene.medium, scene.settings, neighbours)
            .translatingWithin(loosening * scene.settings.tolerance()));
  }

  private void converge(Precision first) {
    summary = runner.runFirst(new Pass(kinds, first), nextProgress());
    if (isPromised()) {

      new ErrorControl(
              scene.medium, scene.sources.total(), share(first) * scene.settings.tolerance())
          .converge(
              first,
              summary.tally(),
              (precision, targets) -> {
                summary = runner.runAgain(new Pass(kinds, precision), targets, nextProgress());
                return summary.tally();
              });
    }
  }

  private double share(Precision first) {
    if (scene.settings.method() == Method.DIRECT) {
      return DIRECT_SHARE;
    }
    return first.neighbours() == Neighbours.UNKNOWN ? COHERENT_SHARE : RANDOM_SHARE;
  }

  /** A fixed order waives the promise. */
  private boolean isPromised() {
    return scene.settings.order().isEmpty() || scene.settings.method() == Method.DIRECT;
  }

  private Progress nextProgress() {
    double share = SHARE_OF_THE_REST * (1 - done);
    Progress part = Shares.part(progress, done, share);
    done += share;
    String prefix = prefix(++passes);
    return (stage, fraction) -> part.update(prefix + stage, fraction);
  }

  /** What stands before the names of a pass's stages. Passes count from 1. */
  public static String prefix(int pass) {
    return pass == 1 ? "" : "pass " + pass + ": ";
  }

  private Statistics statistics(Layout layout, double seconds) {
    List<String> warnings = new ArrayList<>();
    if (isPromised()) {
      warnings.addAll(
          new AccuracyWarnings(scene.medium, scene.sources, scene.targets)
              .of(summary.tally(), scene.settings.tolerance()));
    }
    if (summary.singularPoints() > 0) {
      warnings.add(
          "%s points lie on an interface at the position of a source; that source's infinite reaction field is left out there"
              .formatted(summary.singularPoints()));
    }
    double[] extent = new double[3];
    Arrays.setAll(extent, axis -> scene.bounds.isEmpty() ? 0 : scene.bounds.extent(axis));
    return new Statistics(
            summary.kernel(),
            summary.highestOrder(),
            layout.partitionCount(),
            scene.sources.counts(),
            scene.targets.counts(),
            summary.singularPoints(),
            seconds,
            runner.stageSeconds(),
            warnings)
        .with(summary.tally().ninthDecile(), extent);
  }
}
