package org.layeredfmm.spark.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.Dipoles.MEDIUM;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.layeredfmm.LayeredFmm;
import org.layeredfmm.model.Settings;
import org.layeredfmm.spark.Chain;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.SparkFields;
import org.layeredfmm.spark.SparkFmm;
import org.layeredfmm.spark.internal.table.RowBatch;
import org.layeredfmm.spark.internal.table.TableKind;

/** A session that nobody set up for us: Java's serializer, and executors without vector module. */
class ExecutorsIT {
  private static final RowBatch SOURCES = Dipoles.between(-1, 1, 20, 1);
  private static final Settings SETTINGS = Dipoles.SETTINGS.withPartitions(2);

  @Test
  void scalarExecutorsAreReportedAndAChainOutlivesOneOfThem(@TempDir Path jdk) throws Exception {
    Installation.completeSparkHome();
    SparkConf conf =
        Dipoles.conf("local-cluster[2,1,1024]")
            .remove("spark.serializer")
            .remove("spark.kryo.registrator")
            .set("spark.scheduler.minRegisteredResourcesRatio", "1")
            .set("spark.scheduler.maxRegisteredResourcesWaitingTime", "10min")
            .set("spark.executorEnv.JAVA_HOME", withoutVectorModule(jdk))
            .set("spark.cores.max", "2")
            .set("spark.jars", Installation.JOB_JAR.toString())
            .set("spark.executor.extraClassPath", Installation.BUILD + "/test-classes")
            .set("spark.shuffle.io.maxRetries", "0");
    PrintStream standard = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (SparkSession spark = SparkSession.builder().config(conf).getOrCreate()) {
      Dataset<Row> sources = Dipoles.frame(spark, SOURCES, TableKind.SOURCES, 2);
      SparkFields last = SparkFmm.solve(MEDIUM, sources, SETTINGS);
      assertEquals(
          "vector",
          LayeredFmm.solve(MEDIUM, SOURCES.points(), SOURCES.moments(), SETTINGS)
              .statistics()
              .kernel());
      assertEquals("scalar", last.statistics().kernel());

      for (int solves = 2; solves <= 3; solves++) { // the third is cut from the others
        try (SparkFields earlier = last) {
          last = SparkFmm.solve(MEDIUM, Chain.next(earlier), SETTINGS);
        }
      }
      RowBatch before = Dipoles.collect(last);
      Dipoles.assertClose(Chain.onCore(SOURCES, 3, SETTINGS), before, SETTINGS.tolerance());
      List<ProcessHandle> executors = executors();
      assertEquals(2, executors.size());
      executors.get(0).destroyForcibly();
      executors.get(0).onExit().join();
      Dipoles.assertSameBits(before, Dipoles.collect(last));

      // Spark prints stack traces if it stops before a slow executor has answered a release.
      System.setErr(new PrintStream(printed, true, UTF_8));
      pause(executors.get(1));
      last.close();
    } finally {
      System.setErr(standard);
    }
    assertFalse(printed.toString(UTF_8).contains("RejectedExecutionException"));
  }

  /** Spark 4 gives the module to every executor, so a script in Java's place takes it away. */
  private static String withoutVectorModule(Path jdk) throws IOException {
    Path java = Files.createDirectory(jdk.resolve("bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/usr/bin/env bash
        exec "%s" -XX:TieredStopAtLevel=1 "${@/#--add-modules=jdk.incubator.vector/-Dscalar}"
        """
            .formatted(Child.JAVA));
    assertTrue(java.toFile().setExecutable(true));
    return jdk.toString();
  }

  private static List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  private static void pause(ProcessHandle executor) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -STOP " + executor.pid()).start().waitFor();
    new ProcessBuilder("sh", "-c", "sleep 4; kill -CONT " + executor.pid()).start();
  }
}
