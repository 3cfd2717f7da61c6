package org.layeredfmm.spark.internal.scattering;

import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.layeredfmm.internal.scatter.CoupledDipoles;
import org.layeredfmm.internal.scatter.ParticleBlock;
import org.layeredfmm.internal.scatter.ParticleVectors;
import org.layeredfmm.internal.terms.BlockMoments;
import org.layeredfmm.internal.terms.MomentKinds;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.input.CheckedTable;
import org.layeredfmm.spark.internal.input.Tables;
import org.layeredfmm.spark.internal.partition.Routing;
import org.layeredfmm.spark.internal.stage.Caches;
import org.layeredfmm.spark.internal.stage.Geometry;
import org.layeredfmm.spark.internal.stage.Solution;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.transport.Mapped;
import org.layeredfmm.spark.internal.transport.Transport;

/**
 * The vectors of a scattering solve on Spark: one array in each partition of the planned particles.
 * Only inner products reach the driver.
 *
 * <p>Each vector is computed at once and cut from its lineage, or the last would depend on all
 * iterations. So it cannot be computed again, and a cluster keeps it on two executors.
 */
final class SpreadVectors implements ParticleVectors<JavaRDD<double[]>>, AutoCloseable {
  /** Vectors spill to disk, so this bounds the cost of a job that reads them all. */
  private static final int CAPACITY = 100;

  private final JavaSparkContext context;
  private final Medium medium;
  private final Settings settings;
  private final Caches caches;

  /** Its partitions are those of all vectors. */
  private final Geometry home;

  private final JavaRDD<RowBatch> rows;
  private final JavaRDD<ParticleBlock> blocks;

  /** The plan for more exact products, which may cut the particles differently. */
  private @Nullable Geometry exact;

  private double exactTolerance;

  /** Partitions and checks the particles. */
  SpreadVectors(Medium medium, CheckedTable particles, Settings asked) {
    this.medium = medium;
    context = JavaSparkContext.fromSparkContext(particles.batches().context());
    settings =
        CoupledDipoles.productSettings(asked)
            .withTolerance(CoupledDipoles.firstProductTolerance(asked.tolerance()));
    caches = new Caches(context);
    home = Geometry.plan(medium, positions(particles.batches()), null, settings, Progress.NONE);
    try {
      rows = caches.keep("particles", home.place(particles));
      // Particles at one place have one key, and so one partition.
      for (String refusal : Transport.collect(rows.map(part -> refusal(medium, part)))) {
        if (!refusal.isEmpty()) {
          throw new InvalidInputException(refusal);
        }
      }
      blocks = caches.keep("polarizabilities", rows.map(part -> ScatterRows.block(medium, part)));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      caches.close();
      home.close();
      throw e;
    }
  }

  @Override
  public JavaRDD<double[]> map(List<JavaRDD<double[]>> vectors, BlockStep step) {
    return kept(applied(vectors, step));
  }

  @Override
  public double[] sum(List<JavaRDD<double[]>> vectors, BlockStep step) {
    // The sums of no particles: zeros of the right number, also where there is no partition.
    ParticleBlock none = ScatterRows.block(medium, RowBatch.allocate(0, false, false));
    double[] sums = step.apply(none, Collections.nCopies(vectors.size(), new double[0]));
    Transport.collect(applied(vectors, step)).forEach(share -> SpreadFarField.add(sums, share));
    return sums;
  }

  @Override
  public Product<JavaRDD<double[]>> fieldOf(
      JavaRDD<double[]> moments, double tolerance, Progress progress) {
    Product<JavaRDD<double[]>> product;
    JavaRDD<RowBatch> fields;
    try (Solution solution =
        tolerance == settings.tolerance()
            ? home.apply(
                Mapped.of(moments, q -> new BlockMoments(q, new double[0])),
                MomentKinds.of(true, false),
                progress)
            : exact(tolerance)
                .apply(Tables.trusted(withMoments(moments), TableKind.SOURCES), progress)) {
      fields = tolerance == settings.tolerance() ? solution.partitions() : broughtHome(solution);
      product = new Product<>(kept(Mapped.of(fields, RowBatch::electric)), solution.statistics());
    }
    SpentShuffles.drop(fields);
    return product;
  }

  @Override
  public Product<JavaRDD<double[]>> fieldOf(Points sources, Moments moments, double tolerance) {
    RowBatch few = ScatterRows.sources(medium, sources, moments);
    JavaRDD<RowBatch> table = context.parallelize(List.of(0), 1).map(none -> few);
    return fieldOf(Tables.trusted(table, TableKind.SOURCES), tolerance);
  }

  /** Returns the field of a table of sources, and closes it. */
  Product<JavaRDD<double[]>> fieldOf(CheckedTable sources, double tolerance) {
    try (Solution solution =
        Geometry.solve(
            medium, sources, positions(), settings.withTolerance(tolerance), Progress.NONE)) {
      return new Product<>(
          kept(broughtHome(solution).map(RowBatch::electric)), solution.statistics());
    }
  }

  @Override
  public void release(JavaRDD<double[]> vector) {
    if (!context.sc().isStopped()) {
      vector.unpersist(false);
    }
  }

  @Override
  public int capacity() {
    return CAPACITY;
  }

  /** Returns the particles' positions with moments, in batches of the usual size. */
  JavaRDD<RowBatch> withMoments(JavaRDD<double[]> moments) {
    return rows.zip(moments)
        .flatMap(pair -> ScatterRows.withMoments(pair._1(), pair._2()).inBatches());
  }

  /** Releases the plans. The particles stay until this is closed. */
  void endProducts() {
    home.close();
    if (exact != null) {
      exact.close();
    }
  }

  @Override
  public void close() {
    endProducts();
    caches.close();
  }

  private JavaRDD<double[]> applied(List<JavaRDD<double[]>> vectors, BlockStep step) {
    if (vectors.isEmpty()) {
      return Mapped.of(blocks, block -> step.apply(block, List.of()));
    }
    return Mapped.zip(
        blocks, Routing.sideBySide(context, vectors, blocks.getNumPartitions()), step::apply);
  }

  private static JavaRDD<double[]> kept(JavaRDD<double[]> vector) {
    Transport.checkpoint("vector of the iteration", vector);
    return vector;
  }

  private Geometry exact(double tolerance) {
    if (exact == null || tolerance != exactTolerance) {
      if (exact != null) {
        exact.close();
      }
      exact =
          Geometry.plan(
              medium, positions(), null, settings.withTolerance(tolerance), Progress.NONE);
      exactTolerance = tolerance;
    }
    return exact;
  }

  private JavaRDD<RowBatch> broughtHome(Solution solution) {
    return home.place(Tables.trusted(solution.batches(), TableKind.FIELDS));
  }

  private CheckedTable positions() {
    return positions(rows.flatMap(RowBatch::inBatches));
  }

  /** A table of its own, since planning closes the one that it is given. */
  private static CheckedTable positions(JavaRDD<RowBatch> particles) {
    return Tables.trusted(
        particles.map(batch -> ScatterRows.withMoments(batch, new double[0])), TableKind.TARGETS);
  }

  /** Thrown in a task, a refusal would be tried again and then wrapped. */
  private static String refusal(Medium medium, RowBatch particles) {
    try {
      ScatterRows.block(medium, particles);
      return "";
    } catch (InvalidInputException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
