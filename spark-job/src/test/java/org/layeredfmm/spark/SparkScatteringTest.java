package org.layeredfmm.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.layeredfmm.Scattering;
import org.layeredfmm.model.Complex;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.InducedMoments;
import org.layeredfmm.model.InvalidInputException;
import org.layeredfmm.model.Layer;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Moments;
import org.layeredfmm.model.NoConvergenceException;
import org.layeredfmm.model.Particles;
import org.layeredfmm.model.PlaneWave;
import org.layeredfmm.model.Points;
import org.layeredfmm.model.Progress;
import org.layeredfmm.model.Settings;
import org.layeredfmm.model.Units;
import scala.collection.Iterator;

/** Scattering on Spark against the one-JVM engine. */
class SparkScatteringTest {
  private static final Medium GLASS =
      medium().interfaces(0).layers(Layer.of(1), Layer.of(2.25)).build();
  private static final Medium VACUUM = medium().layers(Layer.of(1)).build();
  private static final PlaneWave WAVE = new PlaneWave(150, 30, Complex.ONE, new Complex(0.3, 0.8));
  private static final Settings SETTINGS =
      Settings.defaults().withTolerance(1e-4).withPartitions(2);
  private static final String[] Q = {"qx_re", "qx_im", "qy_re", "qy_im", "qz_re", "qz_im"};

  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = SparkSession.builder().config(Dipoles.conf("local[2]")).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void leavesNothingCached() {
    assertEquals(
        Map.of(), JavaSparkContext.fromSparkContext(spark.sparkContext()).getPersistentRDDs());
  }

  @Test
  void planeWaveGivesTheCoresMomentsWithFlatLineageAndDisk() {
    Dataset<Row> particles = lattice(0.002, 2);
    InducedMoments expected = onCore(GLASS, particles).solve(WAVE);
    List<Long> shuffleFiles = new ArrayList<>();
    Progress watch = (stage, fraction) -> shuffleFiles.add(shuffleFiles());
    try (SparkMoments found =
        SparkScattering.of(GLASS, particles, SETTINGS).withProgress(watch).solve(WAVE)) {
      assertClose(expected.electric(), columns(found.toDF(), Q), 1e-5);
      assertEquals(1, found.summary().absorbedPower() / expected.summary().absorbedPower(), 1e-5);
      assertTrue(found.summary().iterations() > 3);
      assertTrue(
          shuffleFiles.get(shuffleFiles.size() - 1) <= shuffleFiles.get(shuffleFiles.size() / 3),
          shuffleFiles.toString());
      String lineage = found.toDF().queryExecution().toRdd().toDebugString();
      assertTrue(lineage.contains("LocalCheckpointRDD") && lineage.lines().count() < 60, lineage);
    }
  }

  /** Without loss the power is faint, so the last product comes from a second, more exact plan. */
  @Test
  void singleSourceGivesTheCoresPurcellFactor() {
    Dataset<Row> particles = lattice(0.002, 0);
    Points at = Points.of(new double[] {-0.1}, new double[] {0}, new double[] {0.05});
    Moments moments = Moments.of(new double[] {0, 0, 0, 0, 1, 0}, new double[] {0, 1, 0, 0, 0, 0});
    Medium slow = medium().omega(0.1).layers(Layer.of(1)).build();
    InducedMoments expected = onCore(slow, particles).solve(at, moments);
    Dataset<Row> source =
        spark
            .range(0, 1, 1, 1)
            .selectExpr("-0.1d AS x", "0d AS y", "0.05d AS z", "1d AS qz", "1d AS mx_im");
    try (SparkMoments found = SparkScattering.of(slow, particles, SETTINGS).solve(source)) {
      assertClose(expected.electric(), columns(found.toDF(), Q), 1e-5);
      assertEquals(
          1,
          found.summary().purcellFactor().orElseThrow()
              / expected.summary().purcellFactor().orElseThrow(),
          1e-4);
    }
  }

  @Test
  void severalSourcesLightTheParticlesAndNoneIsNoError() {
    Dataset<Row> particles = lattice(0.0002, 1);
    Dataset<Row> sources = spark.range(2).selectExpr("id + 1 AS x", "0 AS y", "1 AS z", "1 AS qy");
    Points at = Points.of(new double[] {1, 2}, new double[2], new double[] {1, 1});
    Moments moments = Moments.electric(new double[] {0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0});
    try (SparkMoments found = SparkScattering.of(VACUUM, particles, SETTINGS).solve(sources)) {
      assertClose(
          onCore(VACUUM, particles).solve(at, moments).electric(), columns(found.toDF(), Q), 1e-5);
    }
    try (SparkMoments none =
        SparkScattering.of(VACUUM, particles.limit(0), SETTINGS).solve(sources.limit(1))) {
      assertEquals(0, none.toDF().count());
      assertEquals(1, none.summary().purcellFactor().orElseThrow());
    }
  }

  @Test
  void failuresAreThoseOfTheCore() {
    Dataset<Row> particles = lattice(0.002, 2);
    SparkScattering hasty = SparkScattering.of(VACUUM, particles, SETTINGS).withMaxIterations(1);
    assertThrows(NoConvergenceException.class, () -> hasty.solve(WAVE));
    Dataset<Row> twin =
        particles
            .where("id = 5")
            .selectExpr("99 AS id", "x", "y", "z", "volume", "epsilon_re", "epsilon_im");
    SparkScattering doubled = SparkScattering.of(VACUUM, particles.union(twin), SETTINGS);
    String message =
        assertThrows(InvalidInputException.class, () -> doubled.solve(WAVE)).getMessage();
    assertTrue(message.startsWith("particle 5 and particle 99 coincide"), message);
  }

  @Test
  void planeWavesAndFarFieldsAreTheCores() {
    Dataset<Row> sources = lattice(1, 0).selectExpr("id", "x", "y", "z", "id AS qx", "1 AS mz_im");
    Points at = points(sources);
    assertArrayEquals(
        Scattering.planeWave(GLASS, WAVE, at, FieldSet.H),
        columns(
            SparkScattering.planeWave(GLASS, WAVE, sources, FieldSet.H),
            "hx_re",
            "hx_im",
            "hy_re",
            "hy_im",
            "hz_re",
            "hz_im"));
    double[] q = new double[6 * at.size()];
    double[] m = new double[q.length];
    Arrays.setAll(q, i -> i % 6 == 0 ? i / 6.0 : 0);
    Arrays.setAll(m, i -> i % 6 == 5 ? 1 : 0);
    Dataset<Row> directions = spark.range(37).selectExpr("id", "5 * id AS theta", "7 * id AS phi");
    SparkFarField far = SparkScattering.farField(GLASS, sources, directions, SETTINGS);
    assertClose(
        Scattering.farField(
                GLASS,
                at,
                Moments.of(q, m),
                columns(directions, "theta"),
                columns(directions, "phi"),
                SETTINGS,
                Progress.NONE)
            .amplitudes(),
        columns(far.toDF(), "ftheta_re", "ftheta_im", "fphi_re", "fphi_im"),
        1e-13);
  }

  private static Medium.Builder medium() {
    return Medium.builder().units(Units.NORMALIZED).omega(2);
  }

  /** Sixty-four particles, half of them below z = 0. */
  private static Dataset<Row> lattice(double volume, double loss) {
    return spark
        .range(0, 64, 1, 2)
        .selectExpr(
            "id",
            "0.2d * (id % 4) AS x",
            "0.2d * (id DIV 4 % 4) AS y",
            "0.2d * (id DIV 16) - 0.3d AS z",
            volume + "d AS volume",
            "6 AS epsilon_re",
            loss + "d AS epsilon_im");
  }

  private static Scattering onCore(Medium medium, Dataset<Row> table) {
    Particles particles =
        Particles.ofSpheres(
            points(table), columns(table, "volume"), columns(table, "epsilon_re", "epsilon_im"));
    return Scattering.of(medium, particles, SETTINGS);
  }

  private static Points points(Dataset<Row> table) {
    return Points.of(columns(table, "x"), columns(table, "y"), columns(table, "z"));
  }

  /** Returns some columns row by row, in order of id. */
  private static double[] columns(Dataset<Row> table, String... names) {
    return table.collectAsList().stream()
        .sorted((a, b) -> Long.compare(a.getAs("id"), b.getAs("id")))
        .flatMapToDouble(
            row -> Arrays.stream(names).mapToDouble(name -> row.<Number>getAs(name).doubleValue()))
        .toArray();
  }

  private static void assertClose(double[] expected, double[] found, double tolerance) {
    assertArrayEquals(
        expected, found, tolerance * Arrays.stream(expected).map(Math::abs).max().orElseThrow());
  }

  private static long shuffleFiles() {
    long count = 0;
    Iterator<File> files =
        SparkEnv.get().blockManager().diskBlockManager().getAllFiles().iterator();
    while (files.hasNext()) {
      count += files.next().getName().startsWith("shuffle") ? 1 : 0;
    }
    return count;
  }
}
