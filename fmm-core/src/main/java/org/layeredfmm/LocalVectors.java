package org.layeredfmm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.ParticleBlock;
import org.layeredfmm.internal.scatter.ParticleVectors;
import org.layeredfmm.model.Fields;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;

/** The vectors of a scattering solve in this JVM: one block, and a {@link Plan} that is kept. */
final class LocalVectors implements ParticleVectors<double[]> {
  /** The rest of the heap is the plan's. */
  private static final double HEAP_SHARE = 0.25;

  private final Medium medium;
  private final ParticleBlock block;
  private final Settings settings;
  private @Nullable Plan plan;
  private double plannedTolerance;

  LocalVectors(Medium medium, ParticleBlock block, Settings settings) {
    this.medium = medium;
    this.block = block;
    this.settings = settings;
  }

  @Override
  public double[] map(List<double[]> vectors, BlockStep step) {
    return step.apply(block, vectors);
  }

  @Override
  public double[] sum(List<double[]> vectors, BlockStep step) {
    return step.apply(block, vectors);
  }

  @Override
  public Product<double[]> fieldOf(double[] moments, double tolerance, Progress progress) {
    return product(plan(tolerance).apply(Moments.electric(moments), progress));
  }

  @Override
  public Product<double[]> fieldOf(Points sources, Moments moments, double tolerance) {
    return fieldOf(sources, moments, tolerance, Progress.NONE);
  }

  Product<double[]> fieldOf(Points sources, Moments moments, double tolerance, Progress progress) {
    return product(
        LayeredFmm.plan(medium, sources, block.points(), settings.withTolerance(tolerance))
            .apply(moments, (stage, fraction) -> progress.update("background field", 0)));
  }

  @Override
  public void release(double[] vector) {}

  @Override
  public int capacity() {
    double bytes = 6.0 * Double.BYTES * block.points().size();
    return (int) (HEAP_SHARE * Runtime.getRuntime().maxMemory() / bytes);
  }

  private synchronized Plan plan(double tolerance) {
    if (plan == null || tolerance != plannedTolerance) {
      plan = LayeredFmm.plan(medium, block.points(), settings.withTolerance(tolerance));
      plannedTolerance = tolerance;
    }
    return plan;
  }

  private static Product<double[]> product(Fields fields) {
    return new Product<>(fields.electric(), fields.statistics());
  }
}
