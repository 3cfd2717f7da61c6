package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Client mode with separate executor processes and local files. */
class LocalClusterIT {
  private static final List<String> SPARK =
      List.of(
          "--master", "local-cluster[2,1,2048]",
          "--conf", "spark.driver.extraJavaOptions=--add-modules=jdk.incubator.vector",
          "--conf", "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector");

  private static final int TERMINATED = 128 + 15;

  @Test
  void plainSparkSubmitWritesAResultThatAnInterruptedRunLeavesIntact(
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    Installation installation = new Installation(folder);
    Site site = new Site(folder.resolve("data").toString(), new Configuration());
    try (Child job = installation.sparkSubmit(SPARK, site.run())) {
      job.awaitExit(0);
    }
    site.assertResult();

    try (Child job = installation.sparkSubmit(SPARK, site.run())) {
      assertTrue(job.awaitExit(2).contains("--overwrite"));
    }
    try (Child job = installation.sparkSubmit(SPARK, site.run("--overwrite", "--part", "free"))) {
      job.awaitOutput("% "); // the first line of the solve's progress
      job.terminate();
      job.awaitExit(TERMINATED);
    }
    site.assertResult();
  }
}
