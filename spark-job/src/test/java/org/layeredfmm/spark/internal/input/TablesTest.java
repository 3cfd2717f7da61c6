package org.layeredfmm.spark.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.internal.input.Samples.assertRefused;
import static org.layeredfmm.spark.internal.input.Samples.assertSameRows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.spark.FmmKryoRegistrator;
import org.layeredfmm.spark.internal.frame.DataFrames;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.storage.InputFiles;
import org.layeredfmm.spark.internal.table.Partitions;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/** Tables on Spark, with Kryo registration required. */
class TablesTest {
  private static final TableSchema SCHEMA = TableSchema.fields(FieldSet.BOTH);

  private static final AtomicInteger SHIFT = new AtomicInteger();
  private static SparkSession session;
  private static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    SparkConf conf =
        new SparkConf()
            .setMaster("local[2]")
            .setAppName("tables")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.bindAddress", "127.0.0.1")
            .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .set("spark.kryo.registrationRequired", "true")
            .set("spark.kryo.registrator", FmmKryoRegistrator.class.getName());
    session = SparkSession.builder().config(conf).getOrCreate();
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @AfterAll
  static void stop() {
    session.stop();
  }

  @AfterEach
  void cachesAreReleased() {
    assertEquals(Map.of(), Map.copyOf(spark.getPersistentRDDs()));
  }

  @Test
  void piecesOfLargeFilesAreNumberedInOrder(@TempDir Path folder) throws Exception {
    Samples.duckDb(
        "COPY (SELECT i::DOUBLE x, random() y, 1 + random() z, random() qx FROM range(300000) t(i))"
            + " TO '%s/a.parquet' (ROW_GROUP_SIZE 40000)".formatted(folder));
    Files.writeString(folder.resolve("b.csv"), "x,y,z,mz\n");
    Files.writeString(folder.resolve("c.csv"), "x,y,z,mz,note\n300000,0,1e-20,1,a\n");
    assertEquals(
        2,
        FileFormats.cut(
                InputFiles.list(folder + "/a.parquet", Samples.CONF, warning -> {}).get(0),
                5 << 20,
                Samples.CONF)
            .size());
    try (CheckedTable table = read(folder, TableKind.SOURCES)) {
      RowBatch all = RowBatch.concatenate(table.batches().collect());
      assertEquals(300_001, table.count());
      assertArrayEquals(Arrays.stream(all.ids()).asDoubleStream().toArray(), all.x());
      assertSameRows(Samples.read(folder), all);
      assertEquals(
          0, table.batches().filter(b -> b.electric().length != b.magnetic().length).count());
      assertEquals(2, table.warnings().size());
      assertEquals(Samples.warnings(folder), table.warnings());
    }
  }

  @Test
  void faultsReachTheDriverAsRefusals(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.csv"), "id,x,y,z\n1,0,0,1\n5,0,0,1\n");
    Files.writeString(folder.resolve("b.csv"), "id,x,y,z\n5,0,0,1\n7,0,0,1\n");
    assertRefused(
        () -> read(folder, TableKind.TARGETS),
        "a.csv, line 3 and",
        "b.csv, line 2: id 5 is repeated");
    Files.writeString(folder.resolve("b.csv"), "id,x,y,z\n6,0,nan,1\n");
    assertRefused(() -> read(folder, TableKind.TARGETS), "b.csv, line 2 (id 6): y is 'nan'");
    assertRefused(() -> read(folder, TableKind.SOURCES), "a.csv: no moment column");
  }

  @Test
  void rowsThatAreReadAgainAreTheSameOrRefused() {
    JavaRDD<Row> rotating =
        spark
            .parallelize(List.of(0), 1)
            .flatMap(
                unused ->
                    IntStream.range(0, 5)
                        .mapToObj(i -> (i + SHIFT.get()) % 5)
                        .map(i -> RowFactory.create(i, i, 0, 1))
                        .iterator());
    Dataset<Row> frame =
        session.createDataFrame(rotating, StructType.fromDDL("id INT, x INT, y INT, z INT"));
    CheckedTable named = Tables.check(frame, TableKind.TARGETS, Samples.BOARD);
    CheckedTable numbered = Tables.check(frame.drop("id"), TableKind.TARGETS, Samples.BOARD);
    RowBatch first = numbered.batches().first();
    named.close();
    numbered.close();
    assertSameRows(first, numbered.batches().first());
    SHIFT.incrementAndGet();
    assertSameRows(first, named.batches().first().sortedById());
    String message =
        assertThrows(SparkException.class, () -> numbered.batches().count())
            .getCause()
            .getMessage();
    assertTrue(message.startsWith("the targets: the rows had to be read again"), message);
  }

  @Test
  void lz4InHadoopsFramesIsRead(@TempDir Path folder) {
    session
        .range(0, 50_000, 1, 1)
        .selectExpr("id", "id / 2 AS x", "0 AS y", "1 AS z", "1 AS qz")
        .write()
        .option("compression", "lz4")
        .parquet(folder + "/a");
    assertEquals(24_999.5, Samples.read(folder + "/a").x()[49_999]);
  }

  @Test
  void trustedBatchesAreCounted() {
    JavaRDD<RowBatch> made =
        spark.parallelize(List.of(0, 3, 4)).map(n -> RowBatch.allocate(n, false, true));
    try (CheckedTable table = Tables.trusted(made, TableKind.SOURCES)) {
      assertEquals(7, table.count());
      assertEquals(2, table.batches().count());
      assertTrue(table.hasMagnetic() && !table.hasElectric());
    }
  }

  @Test
  void dataFramesAreCheckedAsFilesAre(@TempDir Path folder) {
    Dataset<Row> good =
        session
            .range(0, 4, 1, 2)
            .selectExpr("'a' AS `n.b`", "float(id) AS X", "2 AS y", "-0.1BD AS z", "'3' AS qz");
    good.write().option("parquet.writer.version", "v2").partitionBy("y").parquet(folder + "/spark");
    try (CheckedTable table = Tables.check(good, TableKind.SOURCES, Samples.BOARD)) {
      RowBatch all = RowBatch.concatenate(table.batches().collect());
      assertArrayEquals(new double[] {0, 1, 2, 3}, all.x());
      assertSameRows(Samples.read(folder + "/spark"), all);
      Row last =
          DataFrames.of(session, table.batches(), TableSchema.fields(FieldSet.E))
              .collectAsList()
              .get(3);
      assertEquals("3 3.0 2.0 -0.1 1 0.0 0.0 0.0 0.0 3.0 0.0", last.mkString(" "));
    }
    assertRefused(
        () -> check(good.selectExpr("*", "nullif(x, 3) AS id")),
        "row 1 of partition 1: id is null");
    assertRefused(() -> check(good.selectExpr("*", "x % 3 AS id")), "id 0 is repeated");
    assertRefused(() -> check(good.selectExpr("*", "true AS layer")), "layer has type boolean");
    good.selectExpr("*", "nullif(x, 3) AS qx")
        .write()
        .option("parquet.writer.version", "v2")
        .parquet(folder + "/null");
    assertRefused(() -> Samples.read(folder + "/null"), "row 1: qx is null");
    assertRefused(() -> check(good.drop("y")), "the sources: no column y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b%20[1]", "fields.csv"})
  void resultReadsBackExactly(String name, @TempDir Path folder) throws IOException {
    Path path = folder.resolve(name);
    for (int size : new int[] {0, 110_000}) {
      RowBatch table = Samples.random(size, 1);
      int[][] rows = Partitions.group(size, 3, row -> row % 3);
      write(path, spark.parallelize(Arrays.stream(rows).map(table::select).toList(), 4));
      RowBatch found = Samples.read(path, TableKind.FIELDS);
      assertSameRows(table.sortedById(), name.endsWith(".csv") ? found : found.sortedById());
    }
    if (!name.endsWith(".csv")) {
      Dataset<Row> found = session.read().parquet(path.toString().replace("[", "\\["));
      assertEquals(110_000 - 8, found.where("id > 0 AND x < 1 AND layer = 0").count());
    }
    assertEquals(List.of(name), Samples.names(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields", "fields.csv"})
  void failedTaskLeavesTheEarlierResultAlone(String name, @TempDir Path folder) throws IOException {
    Path path = folder.resolve(name);
    write(path, spark.parallelize(List.of(Samples.random(5, 1)), 1));
    JavaRDD<RowBatch> failing =
        spark.parallelize(List.of(3, -1), 2).map(size -> RowBatch.allocate(size, true, true));
    assertThrows(SparkException.class, () -> write(path, failing.coalesce(1)));
    assertSameRows(
        Samples.random(5, 1).sortedById(), Samples.read(path, TableKind.FIELDS).sortedById());
    assertEquals(List.of(name), Samples.names(folder));
  }

  private static CheckedTable read(Path path, TableKind kind) {
    return Tables.read(spark, path.toString(), kind, Samples.BOARD);
  }

  private static void check(Dataset<Row> table) {
    Tables.check(table, TableKind.SOURCES, Samples.BOARD).close();
  }

  private static void write(Path path, JavaRDD<RowBatch> table) {
    try (Output output = Output.claim(path.toString(), true, List.of(), Samples.CONF)) {
      output.write(SCHEMA, table);
      output.publish("{}");
    }
  }
}
