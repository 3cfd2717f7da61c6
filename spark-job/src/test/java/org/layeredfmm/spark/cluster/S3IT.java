package org.layeredfmm.spark.cluster;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.layeredfmm.spark.cluster.Child.LOOPBACK;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * All files on an S3 server, with the shipped settings. Endpoint, region and credentials are fixed
 * and the build disables the EC2 metadata lookup, so no other address is asked anything.
 */
class S3IT {
  private static final String KEY = "dummy";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void writesAndReplacesResultsThroughTheMagicCommitter() throws Exception {
    Installation installation = new Installation(folder);
    String endpoint = "http://" + LOOPBACK + ":" + Child.freePort();
    Map<String, String> access =
        Map.of(
            "fs.s3a.endpoint", endpoint,
            "fs.s3a.endpoint.region", "us-east-1",
            "fs.s3a.cross.region.access.enabled", "false",
            "fs.s3a.path.style.access", "true",
            "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "fs.s3a.access.key", KEY,
            "fs.s3a.secret.key", KEY,
            "fs.s3a.committer.summary.report.directory",
                folder.resolve("commits").toUri().toString(),
            "fs.s3a.retry.limit", "1");
    Configuration conf = new Configuration();
    access.forEach(conf::set);

    try (Child server = startServer(endpoint)) {
      server.awaitOutput("Started Server@");
      createBucket(endpoint + "/bucket");
      Site site = new Site("s3a://bucket/job", conf);
      Path settings = installation.file("conf/spark/s3a.conf");
      Files.writeString(settings, sparkSettings(access), StandardOpenOption.APPEND);
      List<String> spark =
          List.of("--master", "local-cluster[2,1,2048]", "--properties-file", settings.toString());
      try (Child job = installation.script("submit/fmm", site.run(), spark)) {
        job.awaitExit(0);
      }
      site.assertResult();
      try (Stream<Path> commits = Files.list(folder.resolve("commits"))) {
        Path summary =
            commits.filter(f -> f.toString().endsWith(".json")).findFirst().orElseThrow();
        assertTrue(Files.readString(summary).contains("\"committer\":\"magic\""));
      }
      conf.set("fs.s3a.committer.name", "magic");
      site.assertReplacement();
    }
  }

  /** The store is in memory: the one on disk loses the empty folders that the committer makes. */
  private Child startServer(String endpoint) throws IOException {
    Files.writeString(
        folder.resolve("s3proxy.conf"),
        """
        s3proxy.endpoint=%s
        s3proxy.authorization=none
        s3proxy.ignore-unknown-headers=true
        jclouds.provider=transient
        jclouds.identity=%s
        jclouds.credential=%s
        """
            .formatted(endpoint, KEY, KEY));
    String jar = Installation.BUILD.resolve("cluster/s3proxy.jar").toString();
    return new Child(folder, List.of(Child.JAVA, "-jar", jar, "--properties", "s3proxy.conf"));
  }

  private static void createBucket(String url) throws IOException, InterruptedException {
    HttpRequest put = HttpRequest.newBuilder(URI.create(url)).PUT(BodyPublishers.noBody()).build();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    assertEquals(200, client.send(put, BodyHandlers.discarding()).statusCode());
  }

  private static String sparkSettings(Map<String, String> access) {
    String connector =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> jar.matches(".*(hadoop-aws|amazon|wildfly-openssl).*"))
            .collect(joining(File.pathSeparator));
    assertTrue(connector.contains("hadoop-aws"), connector);
    return access.entrySet().stream()
            .map(entry -> "spark.hadoop." + entry.getKey() + " " + entry.getValue() + "\n")
            .collect(joining())
        + "spark.driver.extraClassPath %s\nspark.executor.extraClassPath %s\n"
            .formatted(connector, connector);
  }
}
