package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.layeredfmm.model.Progress;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.SparkFields;
import org.layeredfmm.spark.SparkFmm;
import org.layeredfmm.spark.SparkPlan;
import org.layeredfmm.spark.internal.table.TableKind;

/** Executor processes that die with cached blocks and shuffle files. */
class ExecutorLossIT {
  @Test
  void losingExecutorsInMidRunAndAfterItChangesNoBit() throws IOException {
    Installation.completeSparkHome();
    SparkConf conf =
        Dipoles.conf("local-cluster[2,1,2048]")
            .set("spark.jars", Installation.JOB_JAR.toString())
            .set("spark.executor.extraClassPath", Installation.BUILD + "/test-classes")
            .set("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector")
            .set("spark.shuffle.io.maxRetries", "0"); // a dead peer is not worth waiting for
    try (SparkSession spark = SparkSession.builder().config(conf).getOrCreate()) {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      Dataset<Row> sources = Dipoles.frame(spark, Site.SOURCES, TableKind.SOURCES, 4);
      List<Long> killed = new ArrayList<>();
      Progress killOnce =
          (stage, fraction) -> {
            if (fraction > 0.3 && killed.isEmpty()) {
              killed.add(killHolderOf("blocks", context));
            }
          };
      try (SparkPlan plan = SparkFmm.plan(Dipoles.MEDIUM, sources, Site.SETTINGS);
          SparkFields fields = plan.apply(sources, killOnce)) {
        assertEquals(1, killed.size());
        Dipoles.assertSameBits(Site.EXPECTED, Dipoles.collect(fields));

        // By now the contributions are released, so lost fields are computed from the start.
        killed.add(killHolderOf("fields in layer 0", context));
        assertEquals(2, Set.copyOf(killed).size());
        Dipoles.assertSameBits(Site.EXPECTED, Dipoles.collect(fields));
      }
    }
  }

  /** Kills the process that holds the first partition of a cached RDD, and returns its id. */
  private static long killHolderOf(String name, JavaSparkContext context) {
    JavaRDD<?> cached =
        context.getPersistentRDDs().values().stream()
            .filter(rdd -> name.equals(rdd.name()))
            .findFirst()
            .orElseThrow();
    long pid = cached.map(element -> ProcessHandle.current().pid()).first();
    ProcessHandle executor =
        ProcessHandle.current().descendants().filter(p -> p.pid() == pid).findFirst().orElseThrow();
    assertTrue(executor.destroyForcibly());
    executor.onExit().join();
    return pid;
  }
}
