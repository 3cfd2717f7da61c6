package org.layeredfmm.spark.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.cluster.Child.LOOPBACK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.layeredfmm.spark.Dipoles;
import org.layeredfmm.spark.internal.partition.Cores;

/** A standalone master and worker, each in its own process, with the files on HDFS. */
class StandaloneIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  @AutoClose static MiniDFSCluster hdfs;
  @AutoClose static Child master;
  @AutoClose static Child worker;
  private static Installation installation;
  private static String masterUrl;

  @BeforeAll
  static void start() throws IOException, InterruptedException {
    installation = new Installation(folder);
    String port = String.valueOf(Child.freePort());
    masterUrl = "spark://" + LOOPBACK + ":" + port;
    master =
        installation.daemon(
            "org.apache.spark.deploy.master.Master",
            ("--host " + LOOPBACK + " --port " + port + " --webui-port 0").split(" "));
    // Its name node and data node listen on loopback.
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build();
    master.awaitOutput("I have been elected leader");
    worker =
        installation.daemon(
            "org.apache.spark.deploy.worker.Worker",
            ("--host "
                    + LOOPBACK
                    + " --webui-port 0 --cores 3 --memory 4g --work-dir work "
                    + masterUrl)
                .split(" "));
    worker.awaitOutput("Successfully registered with master");
  }

  @Test
  void plainSparkSubmitInClusterModeReadsTheMediumFromHdfs() throws Exception {
    Site site = site("plain");
    long before = drivers();
    List<String> spark =
        onTheWorker("--master", masterUrl, "--properties-file", "conf/spark/standalone.conf");
    try (Child job = installation.sparkSubmit(spark, site.run())) {
      job.awaitExit(0);
    }
    site.assertResult();
    assertEquals(before + 1, drivers());
    site.assertReplacement();
  }

  @Test
  void theExampleInClusterModeTakesALocalMediumAlong() throws Exception {
    Site site = site("example");
    long before = drivers();
    // A relative name: the driver, in another folder, cannot find the file by itself.
    Files.writeString(installation.file("local.conf"), Dipoles.MEDIUM_TEXT);
    // Without the settings file's flags, so that those of submit/fmm must do.
    List<String> spark = onTheWorker(masterUrl, "--conf", "spark.driver.extraJavaOptions=");
    List<String> options = site.options("local.conf");
    try (Child job = installation.script("submit/examples/standalone.sh", spark, options)) {
      job.awaitExit(0);
    }
    site.assertResult();
    assertEquals(before + 1, drivers());
  }

  @Test
  void aDriverThatFailsOnTheWorkerFailsTheLauncher() throws Exception {
    List<String> run = site("failing").run("--targets", hdfs.getURI() + "/absent");
    try (Child job = installation.script("submit/fmm", run, onTheWorker("--master", masterUrl))) {
      assertTrue(job.awaitExit(1).contains("fmm: the driver ended in the state FAILED"));
    }
  }

  @Test
  void anExecutorOfUnstatedSizeSharesItsHeapAmongAllTheWorkersCores() {
    SparkConf conf =
        Dipoles.conf(masterUrl)
            .set("spark.executor.memory", "1536m")
            .remove("spark.kryo.registrator");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      spark.parallelize(List.of(1)).count();
      assertEquals(512L << 20, Cores.heapBytes(spark.sc()));
    }
  }

  /** Adds cluster mode, and sizes that fit the one worker. */
  private static List<String> onTheWorker(String... first) {
    String rest =
        "--deploy-mode cluster --driver-memory 1g --executor-memory 1g --conf spark.executor.cores=2";
    return Stream.concat(Stream.of(first), Stream.of(rest.split(" "))).toList();
  }

  private static Site site(String name) throws IOException {
    return new Site(hdfs.getURI() + "/" + name, hdfs.getConfiguration(0));
  }

  /** Counts the drivers that the worker has run. */
  private static long drivers() throws IOException {
    try (Stream<Path> runs = Files.list(folder.resolve("work"))) {
      return runs.filter(run -> run.getFileName().toString().startsWith("driver-")).count();
    }
  }
}
