package org.layeredfmm.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.model.Medium;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.internal.config.MediumFile;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** A small problem for the tests of the Spark engine, and the ways to compare its results. */
public final class Dipoles {
  public static final String MEDIUM_TEXT =
      """
      units = normalized
      omega = 2
      interfaces = [0]
      layers = [{ epsilon = 1.2 }, { epsilon = [2.5, 0.1] }]
      """;
  public static final Medium MEDIUM = MediumFile.parse(MEDIUM_TEXT, "medium");
  public static final Settings SETTINGS =
      Settings.defaults().withTolerance(1e-3).withFields(FieldSet.BOTH).withPartitions(6);

  private Dipoles() {}

  /** Returns the settings of a quiet session on loopback. */
  public static SparkConf conf(String master) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setAppName("test")
            .set("spark.ui.enabled", "false")
            .set("spark.log.level", "ERROR")
            .set("spark.kryo.registrationRequired", "true")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1");
    SparkSettings.recommended().forEach(conf::set);
    return conf;
  }

  /** Returns electric and magnetic dipoles between two heights, with ids that ascend in steps. */
  public static RowBatch between(double bottom, double top, int count, long seed) {
    Random random = new Random(seed);
    double[] z = random.doubles(count, bottom, top).toArray();
    return new RowBatch(
        LongStream.range(0, count).map(i -> (i - 5) * 3_000_000_007L).toArray(),
        random.doubles(count).toArray(),
        random.doubles(count).toArray(),
        z,
        DoubleStream.of(z).mapToInt(MEDIUM::layerOf).toArray(),
        random.doubles(6L * count, -1, 1).toArray(),
        random.doubles(6L * count, -1, 1).toArray());
  }

  /** Returns the same points with other vectors. */
  public static RowBatch withVectors(RowBatch points, double[] electric, double[] magnetic) {
    return new RowBatch(
        points.ids(), points.x(), points.y(), points.z(), points.layers(), electric, magnetic);
  }

  /** Returns a DataFrame whose rows are dealt to its partitions in turn. */
  public static Dataset<Row> frame(
      SparkSession spark, RowBatch rows, TableKind kind, int partitions) {
    List<RowBatch> parts = new ArrayList<>();
    for (int p = 0; p < partitions; p++) {
      parts.add(
          rows.select(IntStream.iterate(p, i -> i < rows.size(), i -> i + partitions).toArray()));
    }
    boolean moments = kind == TableKind.SOURCES;
    boolean magnetic = moments && rows.magnetic().length > 0;
    boolean electric = moments && (rows.electric().length > 0 || !magnetic);
    return DataFrames.of(
        spark,
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(parts, partitions),
        new TableSchema(kind, electric, magnetic));
  }

  /** Returns E and H in order of id, read through the public DataFrame. */
  public static RowBatch collect(SparkFields fields) {
    List<Row> rows = new ArrayList<>(fields.toDF().collectAsList());
    rows.sort((a, b) -> Long.compare(a.<Long>getAs("id"), b.<Long>getAs("id")));
    return new RowBatch(
        rows.stream().mapToLong(row -> row.<Long>getAs("id")).toArray(),
        columns(rows, "x"),
        columns(rows, "y"),
        columns(rows, "z"),
        rows.stream().mapToInt(row -> row.<Integer>getAs("layer")).toArray(),
        columns(rows, "ex_re", "ex_im", "ey_re", "ey_im", "ez_re", "ez_im"),
        columns(rows, "hx_re", "hx_im", "hy_re", "hy_im", "hz_re", "hz_im"));
  }

  /** Returns what the one-JVM engine finds at the sources. */
  public static RowBatch onCore(RowBatch sources, Settings settings) {
    return sources.withFields(
        LayeredFmm.solve(MEDIUM, sources.points(), sources.moments(), settings));
  }

  public static void assertSameBits(RowBatch expected, RowBatch found) {
    assertSamePoints(expected, found);
    assertArrayEquals(expected.electric(), found.electric(), "E");
    assertArrayEquals(expected.magnetic(), found.magnetic(), "H");
  }

  /** Holds nine targets in ten to the tolerance, relative to their own fields. */
  public static void assertClose(RowBatch expected, RowBatch found, double tolerance) {
    assertSamePoints(expected, found);
    assertClose(expected.electric(), found.electric(), tolerance);
    assertClose(expected.magnetic(), found.magnetic(), tolerance);
  }

  private static void assertClose(double[] expected, double[] found, double tolerance) {
    double[] errors = new double[expected.length / 6];
    for (int i = 0; i < errors.length; i++) {
      double miss = 0;
      double size = 0;
      for (int k = 6 * i; k < 6 * i + 6; k++) {
        miss = Math.hypot(miss, found[k] - expected[k]);
        size = Math.hypot(size, expected[k]);
      }
      errors[i] = miss / size;
    }
    double[] sorted = DoubleStream.of(errors).sorted().toArray();
    double typical = sorted[9 * sorted.length / 10];
    double worst = sorted[sorted.length - 1];
    assertTrue(typical <= tolerance, "90th percentile " + typical);
    assertTrue(worst <= 30 * tolerance, "worst " + worst);
  }

  private static void assertSamePoints(RowBatch expected, RowBatch found) {
    assertArrayEquals(expected.ids(), found.ids(), "id");
    assertArrayEquals(expected.x(), found.x(), "x");
    assertArrayEquals(expected.y(), found.y(), "y");
    assertArrayEquals(expected.z(), found.z(), "z");
    assertArrayEquals(expected.layers(), found.layers(), "layer");
  }

  private static double[] columns(List<Row> rows, String... names) {
    return rows.stream()
        .flatMapToDouble(row -> List.of(names).stream().mapToDouble(row::<Double>getAs))
        .toArray();
  }
}
