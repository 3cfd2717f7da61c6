package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.layeredfmm.model.FieldSet;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.internal.cli.Main;
import org.layeredfmm.spark.internal.input.LocalTables;
import org.layeredfmm.spark.internal.input.Samples;
import org.layeredfmm.spark.internal.output.Output;
import org.layeredfmm.spark.internal.storage.TextFiles;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;
import org.layeredfmm.spark.internal.table.TableSchema;

/**
 * Outputs and refusals on an S3 server that checks signatures. Endpoint, region and credentials are
 * fixed, so no other address is asked anything.
 */
class ObjectStoreIT {
  private static final CyclicBarrier BOTH_SLOTS = new CyclicBarrier(2);
  private static final String KEY = "dummy";
  private static final TableSchema SCHEMA = TableSchema.fields(FieldSet.BOTH);
  private static final RowBatch OLD = Samples.random(5, 1).sortedById();
  private static final RowBatch NEW = Samples.random(7, 2).sortedById();
  private static final Map<String, String> ACCESS = new HashMap<>();
  private static final Configuration CONF = new Configuration();

  @TempDir static java.nio.file.Path folder;
  private static Child server;
  private static FileSystem store;
  private static JavaSparkContext spark;

  @BeforeAll
  static void start() throws Exception {
    String endpoint = "http://" + Child.LOOPBACK + ":" + Child.freePort();
    ACCESS.put("fs.s3a.endpoint", endpoint);
    ACCESS.put("fs.s3a.endpoint.region", "us-east-1");
    ACCESS.put("fs.s3a.cross.region.access.enabled", "false");
    ACCESS.put("fs.s3a.path.style.access", "true");
    ACCESS.put(
        "fs.s3a.aws.credentials.provider", "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider");
    ACCESS.put("fs.s3a.access.key", KEY);
    ACCESS.put("fs.s3a.secret.key", KEY);
    ACCESS.put("fs.s3a.retry.limit", "1");
    ACCESS.put("fs.s3a.committer.name", "magic");
    ACCESS.forEach(CONF::set);
    Files.writeString(
        folder.resolve("s3proxy.conf"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=aws-v2-or-v4
        s3proxy.identity=%s
        s3proxy.credential=%s
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        """
            .formatted(endpoint, KEY, KEY));
    String jar = Installation.BUILD.resolve("cluster/s3proxy.jar").toString();
    server = new Child(folder, List.of(Child.JAVA, "-jar", jar, "--properties", "s3proxy.conf"));
    server.awaitOutput("Started Server@");
    store = new Path("s3a://results/").getFileSystem(CONF);
    ((S3AFileSystem) store)
        .getS3AInternals()
        .getAmazonS3Client("setup")
        .createBucket(request -> request.bucket("results"));
    spark = new JavaSparkContext(Dipoles.conf("local[2]"));
  }

  @AfterAll
  static void stop() throws IOException {
    try (Child unused = server) {
      spark.close();
      store.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark", "spark.csv", "core", "core.csv"})
  void resultIsReplacedWithoutACopyAndOnlyWhenPublished(String name) throws IOException {
    String path = "s3a://results/" + name + "-run/" + name;
    long copies = copies();
    written(path, NEW).close();
    assertFalse(store.exists(new Path(path)));
    try (Output first = written(path, OLD)) {
      first.publish("old");
    }
    written(path, NEW).close();
    assertWhole(path, OLD, "old");
    try (Output second = written(path, NEW)) {
      if (name.endsWith(".csv")) {
        assertWhole(path, OLD, "old");
      } else {
        Samples.assertRefused(() -> read(path), "has not finished");
      }
      second.publish("new");
    }
    assertWhole(path, NEW, "new");
    assertEquals(1, store.listStatus(new Path(path).getParent()).length);
    assertEquals(copies, copies());
    assertTrue(store.rename(new Path(path), new Path(path + "-moved")));
    assertTrue(copies() > copies);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core-failed", "core-failed.csv"})
  void failedTaskLeavesTheEarlierResultWhole(String name) throws IOException {
    String path = "s3a://results/" + name;
    try (Output first = written(path, OLD)) {
      first.publish("old");
    }
    JavaRDD<RowBatch> failing =
        spark.parallelize(List.of(3, -1), 2).map(ObjectStoreIT::lateOrFailing);
    try (Output second = Output.claim(path, true, List.of(), CONF)) {
      assertThrows(SparkException.class, () -> second.write(SCHEMA, failing));
    }
    // Both slots are free again only when the late task has ended.
    spark.parallelize(List.of(0, 0), 2).foreach(none -> BOTH_SLOTS.await(1, TimeUnit.MINUTES));
    assertWhole(path, OLD, "old");
  }

  private static RowBatch lateOrFailing(int size) throws InterruptedException {
    Thread.sleep(size > 0 ? 3000 : 500);
    return RowBatch.allocate(size, true, true);
  }

  @Test
  void ofTwoRunsIntoOneFolderTheLaterFailsAndHarmsNothing() throws IOException {
    String path = "s3a://results/core-shared";
    try (Output early = written(path, OLD);
        Output late = written(path, NEW)) {
      early.publish("old");
      assertThrows(UncheckedIOException.class, () -> late.publish("new"));
    }
    assertWhole(path, OLD, "old");
  }

  @Test
  void refusalNamesThePathAtFault() throws IOException {
    String sources = Files.writeString(folder.resolve("s.csv"), "x,y,z,qz\n0,0,0.1,1\n").toString();
    String fields = folder.resolve("f.csv").toString();
    assertRefused(
        "s3a://locked/s.csv",
        fields,
        "s3a://locked/s.csv: no permission to read it; check the access key");
    assertRefused(sources, "s3a://locked/f", "s3a://locked/f: no permission to write it");
    assertRefused("s3a://absent/s.csv", "s3a://results/f", "s3a://absent/s.csv: no such bucket");
    assertRefused(sources, "s3a://absent/f", "s3a://absent/f: no such bucket");
    assertRefused("s3a://results/none.csv", fields, "s3a://results/none.csv: no such file");
  }

  private static void assertRefused(String sources, String output, String phrase)
      throws IOException {
    String medium =
        Files.writeString(folder.resolve("medium.conf"), Dipoles.MEDIUM_TEXT).toString();
    Map<String, String> settings = new HashMap<>(ACCESS);
    settings.put("fs.s3a.bucket.locked.secret.key", "wrong");
    settings.forEach((key, value) -> System.setProperty("spark.hadoop." + key, value));
    try {
      StringWriter said = new StringWriter();
      PrintWriter console = new PrintWriter(said);
      int status =
          Main.execute(
              console,
              console,
              "run",
              "--engine",
              "core",
              "--medium",
              medium,
              "--sources",
              sources,
              "--output",
              output);
      assertEquals(2, status, said.toString());
      assertTrue(said.toString().contains(phrase), said.toString());
    } finally {
      settings.keySet().forEach(key -> System.clearProperty("spark.hadoop." + key));
    }
  }

  /** Writes from the executors or from this JVM, as the name says. */
  private static Output written(String path, RowBatch table) {
    Output output = Output.claim(path, true, List.of(), CONF);
    if (path.contains("spark")) {
      output.write(
          SCHEMA,
          spark
              .parallelize(List.of(0, 1), 2)
              .map(
                  half ->
                      table.select(
                          IntStream.range(0, table.size())
                              .filter(row -> row % 2 == half)
                              .toArray())));
    } else {
      output.write(SCHEMA, table);
    }
    return output;
  }

  private static void assertWhole(String path, RowBatch table, String report) throws IOException {
    Samples.assertSameRows(table, read(path));
    if (!path.endsWith(".csv")) {
      assertEquals(report, TextFiles.read(path + "/_report.json", CONF, 100));
      assertEquals(
          List.of("_SUCCESS", "_report.json"),
          Stream.of(store.listStatus(new Path(path)))
              .map(entry -> entry.getPath().getName())
              .filter(entry -> !entry.startsWith("part-"))
              .sorted()
              .toList());
    }
  }

  private static RowBatch read(String path) {
    return LocalTables.read(path, TableKind.FIELDS, Samples.BOARD, CONF, warning -> {})
        .sortedById();
  }

  /** The store's own counter: its storage statistics are those of the JVM's first S3 store. */
  private static long copies() {
    return ((S3AFileSystem) store).getIOStatistics().counters().get("object_copy_requests");
  }
}
